//! The views. Adding one is a file here and a line in [`all`].

mod check;
mod concordance;
mod corpus;
mod evaluate;
mod grade;
mod learn;
mod lexicon;
mod pivot;
mod review;
mod senses;
mod start;

use std::path::PathBuf;

use egui::Ui;

pub use self::lexicon::Listing;
use super::{Actions, State};
use crate::concordance::Search;
use crate::project::Pair;

pub const START: &str = "Start";
pub const CORPUS: &str = "Corpus";
pub const REVIEW: &str = "Review";
pub const CONCORDANCE: &str = "Concordance";
pub const LEXICON: &str = "Lexicon";
pub const CHECK: &str = "Check";

/// What a tab shows. It is made anew whenever a project is opened or closed.
pub trait View {
    /// Draws itself into all of `ui`, which has no margin: see [`super::theme::page`].
    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions);

    /// Takes a pair whose entry is to be edited. Its translation may be empty.
    fn edit_entry(&mut self, _: &Pair) {}

    /// Takes in, on every frame, what must not wait until it is shown.
    fn receive(&mut self, _: &State, _: &mut Actions) {}

    /// Takes a search that the view named `came_from` has asked for.
    fn search(&mut self, _: &Search, _came_from: &'static str) {}

    /// Says whether it has a use of its own for files that are dropped on it.
    fn take_files(&mut self, _: &State, _: &[PathBuf]) -> bool {
        false
    }

    /// Whether its tab is there.
    fn is_offered(&self, state: &State) -> bool {
        state.work.is_some()
    }

    /// Its keys and what they do, for the sheet of shortcuts. The status bar shows the first
    /// three, each up to its first comma.
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        Vec::new()
    }

    /// Whether those keys work on what it shows now.
    fn takes_keys(&self) -> bool {
        true
    }
}

pub(super) struct Tab {
    pub name: &'static str,
    pub view: Box<dyn View>,
}

fn tab<V: View + Default + 'static>(name: &'static str) -> Tab {
    Tab { name, view: Box::<V>::default() }
}

/// The tabs in their order.
#[rustfmt::skip]
pub(super) fn all() -> Vec<Tab> {
    vec![
        tab::<start::Start>(START),
        tab::<corpus::CorpusView>(CORPUS),
        tab::<review::Review>(REVIEW),
        tab::<concordance::ConcordanceView>(CONCORDANCE),
        tab::<pivot::PivotView>("Pivot"),
        tab::<senses::SensesView>("Senses"),
        tab::<evaluate::Evaluate>("Evaluate"),
        tab::<grade::GradeView>("Grade"),
        tab::<lexicon::LexiconView>(LEXICON),
        tab::<check::CheckView>(CHECK),
        tab::<learn::Learn>("Learn"),
    ]
}
