//! The fields of a search. A malformed query is explained under its field, with the fault marked.

use egui::{Align, Grid, Layout, Ui};

use crate::app::widgets::{Text, caption, choose, field, search_field_keeping, submitted};
use crate::app::{Workspace, theme};
use crate::concordance::{Query, QueryError, Scope, Search};
use crate::corpus::{Corpus, CorpusKind};
use crate::text::Lang;

const SYNTAX: [(&str, &str); 9] = [
    ("brake pad", "These words in a row, in any inflection and letter case"),
    ("\"brakes\"", "This very form"),
    ("*ation", "A word in which * stands for any letters, and ? for one"),
    ("take * account", "Any one word between them"),
    ("take ** account", "Up to five words between them, or none"),
    ("pad|shoe", "Either word"),
    ("[adjective] pad", "A word of this part of speech. It needs a language pack"),
    ("book[verb]", "This word as this part of speech"),
    ("/un.*able/", "A word that this regular expression matches"),
];

/// A typed query, and what is wrong with it.
#[derive(Default)]
struct Checked {
    text: String,
    error: Option<QueryError>,
}

impl Checked {
    /// Parses `text` if it has changed, draws any fault, and says whether it is sound.
    fn show(&mut self, ui: &mut Ui, text: &str, language: Lang) -> bool {
        if self.text != text {
            let error = Query::parse(text, language).err().filter(|_| !text.trim().is_empty());
            *self = Self { text: text.to_owned(), error };
        }
        let Some(QueryError { bytes, message }) = &self.error else { return true };
        ui.horizontal(|ui| {
            let bad = theme::palette(ui).bad;
            ui.colored_label(bad, "✗");
            Text::new(text).marks(std::slice::from_ref(bytes)).within(260.0).line(ui);
            Text::new(message).colour(bad).show(ui);
        });
        false
    }
}

#[derive(Default)]
pub struct Form {
    typed: Search,
    query: Checked,
    opposite: Checked,
    /// Whether the field has been given the focus once, or a search has been made for it.
    has_started: bool,
}

fn syntax(ui: &mut Ui) {
    Grid::new("syntax").spacing([24.0, 4.0]).min_row_height(18.0).show(ui, |ui| {
        for (example, meaning) in SYNTAX {
            ui.label(egui::RichText::new(example).font(theme::strong(theme::BODY)));
            ui.weak(meaning);
            ui.end_row();
        }
    });
}

impl Form {
    pub fn set(&mut self, search: Search) {
        (self.typed, self.has_started) = (search, true);
    }

    /// Draws the fields, and returns the search unless it is empty or malformed.
    pub fn show(&mut self, ui: &mut Ui, corpus: &Corpus) -> Option<Search> {
        let [from, to] = [corpus.source(), corpus.target()].map(|side| side.language());
        let (typed, is_parallel) = (&mut self.typed, corpus.kind() == CorpusKind::Parallel);
        ui.horizontal(|ui| {
            let width = (ui.available_width() * 0.32).min(420.0);
            let query =
                search_field_keeping(ui, &mut typed.query, "Word, phrase or pattern", width);
            if !std::mem::replace(&mut self.has_started, true) {
                query.request_focus();
            }
            submitted(ui, &query);
            if corpus.is_monolingual() {
                typed.scope = Scope::Source;
            } else {
                let sides = [
                    (Scope::Source, format!("in {}", from.name())),
                    (Scope::Target, format!("in {}", to.name())),
                    (Scope::Both, "in both".to_owned()),
                ];
                choose(ui, "Side to search", &mut typed.scope, &sides, 110.0);
            }
            if is_parallel {
                ui.add_space(8.0);
                let conditions = [(false, "translated with"), (true, "translated without")];
                choose(ui, "Condition", &mut typed.lacks_opposite, &conditions, 146.0);
                let width = (ui.available_width() - 110.0).min(260.0);
                let opposite = field(ui, &mut typed.opposite, "Words opposite (optional)", width);
                submitted(ui, &opposite);
            } else {
                typed.opposite.clear();
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.menu_button("Patterns", syntax);
            });
        });
        let is_sound =
            self.query.show(ui, &typed.query, from) & self.opposite.show(ui, &typed.opposite, to);
        (is_sound && !typed.query.trim().is_empty()).then(|| typed.clone())
    }

    /// Fills the page while there is no search.
    pub fn guide(&mut self, ui: &mut Ui, work: &Workspace) {
        ui.heading("Search the corpus");
        ui.weak("Type a word or a phrase above to see every use of it. In Review, C brings you here with the headword.");
        if !work.selected.is_empty() && self.typed.query.trim().is_empty() {
            let label = format!("Search for “{}”", work.selected);
            if ui.button(Text::new(&label).galley(ui, 400.0)).clicked() {
                self.set(Search::for_phrase(&work.selected, Scope::Source));
                ui.ctx().request_repaint();
            }
        }
        ui.add_space(12.0);
        caption(ui, "Patterns");
        syntax(ui);
    }
}
