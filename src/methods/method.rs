//! The list of methods, and the trait that each of them implements.
//!
//! A [`Method`] is a method's settings as data. The same value is parsed from the flags, stored in
//! `project.ron`, edited in the window, and asked to train a [`Ranker`].

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::comparable::gaussier::{Cca, Extended, Gaussier, Plsa, Reranked, Standard};
use super::comparable::{combined, heterogeneity};
use super::parallel::{alignment, association, random_indexing};
use super::{Guidance, Parameter, Ranker};
use crate::corpus::{Corpus, CorpusKind};
use crate::{Error, Progress, Result};

/// How a method is presented.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// Its name for people, such as `Random Indexing`.
    pub title: &'static str,
    /// What it does and when to choose it, in a sentence or two, with its paper.
    pub summary: &'static str,
    /// The kind of corpus that it is for.
    pub corpus: CorpusKind,
}

/// A method together with its settings.
pub trait Technique {
    fn about(&self) -> About;

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        Vec::new()
    }

    /// Refuses settings that are each within their range but do not go together.
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// Learns from the corpus.
    fn train(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Box<dyn Ranker>>;
}

macro_rules! methods {
    ($($name:literal => $variant:ident($settings:ty),)*) => {
        /// A method with its settings: at once the flag, the entry in `project.ron` and the form.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Method {
            $($variant($settings),)*
        }

        impl Method {
            /// Every method with its default settings. Each kind of corpus has its default first.
            pub fn all() -> Vec<Self> {
                vec![$(Self::$variant(Default::default()),)*]
            }

            /// Its name on the command line.
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$variant(_) => $name,)*
                }
            }

            pub(super) fn technique(&self) -> &dyn Technique {
                match self {
                    $(Self::$variant(settings) => settings,)*
                }
            }

            pub fn parameters(&mut self) -> Vec<Parameter<'_>> {
                match self {
                    $(Self::$variant(settings) => settings.parameters(),)*
                }
            }
        }
    };
}

methods! {
    "alignment" => Alignment(alignment::Alignment),
    "random-indexing" => RandomIndexing(random_indexing::RandomIndexing),
    "mutual-information" => MutualInformation(association::MutualInformation),
    "dice" => Dice(association::Dice),
    "brown" => Brown(association::Brown),
    "melamed" => Melamed(association::Melamed),
    "combined" => Combined(combined::Combined),
    "standard" => Standard(Gaussier<Standard>),
    "extended" => Extended(Gaussier<Extended>),
    "extended+standard" => ExtendedStandard(Gaussier<Reranked<Standard>>),
    "cca" => Cca(Gaussier<Cca>),
    "plsa" => Plsa(Gaussier<Plsa>),
    "extended+plsa" => ExtendedPlsa(Gaussier<Reranked<Plsa>>),
    "dependency-heterogeneity" => DependencyHeterogeneity(heterogeneity::DependencyHeterogeneity),
    "context-heterogeneity" => ContextHeterogeneity(heterogeneity::ContextHeterogeneity),
}

impl Method {
    /// The methods for a kind of corpus, the default first.
    pub fn all_for(kind: CorpusKind) -> Vec<Self> {
        Self::all().into_iter().filter(|method| method.about().corpus == kind).collect()
    }

    pub fn default_for(kind: CorpusKind) -> Self {
        Self::all_for(kind).into_iter().next().expect("each kind of corpus has a method")
    }

    pub fn about(&self) -> About {
        self.technique().about()
    }

    /// Whether documents are to be split into aligned sentences for it.
    pub fn needs_sentences(&self) -> bool {
        !matches!(self, Self::RandomIndexing(_))
    }

    /// Whether an encoder counts for it. The papers' methods stay as published.
    pub fn takes_encoder(&self) -> bool {
        matches!(self, Self::Alignment(_) | Self::Combined(_))
    }

    /// Sets a parameter by its name.
    pub fn set(&mut self, parameter: &str, value: &str) -> Result<()> {
        let name = self.name();
        let mut parameters = self.parameters();
        let names: Vec<_> = parameters.iter().map(|known| known.name).collect();
        match parameters.iter_mut().find(|known| known.name == parameter) {
            Some(known) => known.set(value),
            None => Err(Error::new(format!("the method {name} has no parameter {parameter}"))
                .with_remedy(match names.join(", ") {
                    none if none.is_empty() => "It has none; leave it out.".to_owned(),
                    names => format!("It has {names}."),
                })),
        }
    }

    /// Refuses impossible settings, as a hand-edited `project.ron` may hold.
    pub fn check(&self) -> Result<()> {
        for mut parameter in self.clone().parameters() {
            parameter.set(&parameter.text())?;
        }
        self.technique().check()
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = Self::all();
        let names: Vec<_> = all.iter().map(Self::name).collect();
        all.into_iter().find(|method| method.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            Error::new(format!("there is no method called {name}"))
                .with_remedy(format!("Choose one of {}.", names.join(", ")))
        })
    }
}
