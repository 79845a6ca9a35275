//! The flags that several commands share.

use std::collections::BTreeMap;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use super::encoder::{self, encoder_help};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::methods::encoder::EncoderModel;
use crate::methods::{Method, Value};
use crate::pipeline::Request;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// The text to read.
#[derive(Args)]
pub struct CorpusArguments {
    /// LANG=PATH for a file with one segment a line or a folder of documents, or the path of a
    /// file with several languages (TMX, XLIFF, PO, a table). Several inputs add up. To correct
    /// a guess at an input's encoding or columns, see `counterterm dump --help`
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<Input>,

    /// The language of the headwords, such as en
    #[arg(long, value_name = "LANG")]
    pub from: Lang,

    /// The language of the translations, such as de
    #[arg(long, value_name = "LANG")]
    pub to: Lang,

    /// The texts share a subject but are not translations of each other
    #[arg(long)]
    pub comparable: bool,
}

impl CorpusArguments {
    pub fn kind(&self) -> CorpusKind {
        if self.comparable { CorpusKind::Comparable } else { CorpusKind::Parallel }
    }

    /// A request for `method` on this text.
    pub fn request(&self, method: Method) -> Request {
        Request::new(self.inputs.clone(), [self.from, self.to], self.kind(), method)
    }
}

/// The method and what guides it.
#[derive(Args)]
#[command(next_help_heading = "Method")]
pub struct MethodArguments {
    #[arg(long, value_name = "NAME", help = method_help())]
    pub method: Option<Method>,

    /// Seeds whatever is drawn at random
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,

    /// Known pairs from which a method for comparable text starts
    #[arg(long, value_name = "FILE", requires = "comparable")]
    pub seed_dictionary: Option<Input>,

    #[arg(long, value_name = "MODEL", help = encoder_help())]
    pub encoder: Option<EncoderModel>,

    #[command(flatten)]
    parameters: Parameters,
}

fn method_help() -> String {
    let names =
        |kind| Method::all_for(kind).iter().map(Method::name).collect::<Vec<_>>().join(", ");
    format!(
        "For parallel text: {}. For comparable text: {}. The first of each is the default",
        names(CorpusKind::Parallel),
        names(CorpusKind::Comparable)
    )
}

impl MethodArguments {
    /// The chosen method with its parameters set and checked.
    pub fn method(&self, kind: CorpusKind) -> Result<Method> {
        let mut method = self.method.clone().unwrap_or_else(|| Method::default_for(kind));
        if method.about().corpus != kind {
            let (needs, remedy) = match kind {
                CorpusKind::Parallel => ("comparable", "Add --comparable"),
                CorpusKind::Comparable => ("parallel", "Leave out --comparable"),
            };
            return Err(Error::new(format!("the method {} is for {needs} text", method.name()))
                .with_remedy(format!("{remedy}, or choose another method.")));
        }
        self.parameters.0.iter().try_for_each(|(name, value)| method.set(name, value))?;
        method.check()?;
        if self.encoder.is_some() {
            encoder::check_method(&method)?;
        }
        Ok(method)
    }

    /// The names of the parameters that were given.
    pub fn given_parameters(&self) -> impl Iterator<Item = &str> {
        self.parameters.0.iter().map(|&(name, _)| name)
    }

    /// A request for the chosen method on `corpus`. It downloads the encoder if one is named.
    pub fn request(&self, corpus: &CorpusArguments, progress: &Progress) -> Result<Request> {
        let mut request = corpus.request(self.method(corpus.kind())?);
        request.seed_dictionary.clone_from(&self.seed_dictionary);
        request.guidance.seed = self.seed;
        if let Some(model) = &self.encoder {
            request.guidance.encoder = Some(encoder::obtain(model, progress)?);
        }
        Ok(request)
    }
}

/// A flag for each parameter of any method, and the values that were given.
struct Parameters(Vec<(&'static str, String)>);

impl Parameters {
    fn flags() -> Vec<Arg> {
        let mut flags: BTreeMap<&str, (Arg, &str, Vec<String>)> = BTreeMap::new();
        for mut method in Method::all() {
            let owner = method.name();
            for parameter in method.parameters() {
                let flag = Arg::new(parameter.name).long(parameter.name);
                let flag = match parameter.value {
                    Value::Switch(_) => (flag.value_name("BOOL").num_args(0..=1))
                        .require_equals(true)
                        .default_missing_value("true"),
                    Value::Choice(_) => flag.value_name("NAME"),
                    _ => flag.value_name("N").allow_negative_numbers(true),
                };
                let (_, _, defaults) =
                    flags.entry(parameter.name).or_insert((flag, parameter.help, Vec::new()));
                defaults.push(format!("{owner}: {}", parameter.text()));
            }
        }
        let described = |(flag, help, defaults): (Arg, &str, Vec<String>)| {
            flag.help(format!("{help} [{}]", defaults.join(", "))).help_heading("Parameters")
        };
        flags.into_values().map(described).collect()
    }
}

impl FromArgMatches for Parameters {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for mut method in Method::all() {
            for name in method.parameters().iter().map(|parameter| parameter.name) {
                given.extend(matches.get_one::<String>(name).map(|value| (name, value.clone())));
            }
        }
        Ok(Self(given))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}

impl Args for Parameters {
    fn augment_args(command: Command) -> Command {
        command.args(Self::flags())
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
