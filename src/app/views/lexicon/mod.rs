//! Lexicon: the accepted pairs in alphabetical order, to edit, to exchange and to export.

mod conflicts;
mod editor;

use egui::{Align, CentralPanel, Key, Layout, Panel, Ui};
use rayon::prelude::*;

use super::{REVIEW, View};
use crate::app::dialogs::{Export, Merge};
use crate::app::widgets::{
    self, Column, Table, Text, counted, number, pressed, primary, scroll_rows, search_field,
};
use crate::app::{Action, Actions, Memo, State, Workspace, theme};
use crate::formats::LexiconPair;
use crate::project::Project;
use crate::text::{Lang, search_key};

type Pair = (String, String);
/// The revision and the direction of the log.
type Version = (i64, (Lang, Lang));

/// The lexicon at one revision of the log.
struct Snapshot {
    version: Version,
    pairs: Vec<LexiconPair>,
    /// What a search looks through, for each pair.
    keys: Vec<String>,
    conflicts: Vec<conflicts::Conflict>,
}

impl Snapshot {
    fn read(project: &Project) -> crate::Result<Self> {
        let log = project.log()?;
        let (pairs, (from, to)) = (log.lexicon(), log.direction());
        let key = |pair: &LexiconPair| {
            let fields = [(&pair.source, from), (&pair.target, to), (&pair.note, from)];
            fields.map(|(text, language)| search_key(text, language)).join("\n")
        };
        let keys = pairs.par_iter().map(key).collect();
        Ok(Self {
            version: (log.revision(), (from, to)),
            pairs,
            keys,
            conflicts: conflicts::read(&log)?,
        })
    }
}

#[derive(Default)]
pub struct LexiconView {
    snapshot: Memo<Version, Snapshot>,
    list: List,
    editor: editor::Editor,
}

/// The pairs that the search lets through, and the selected one.
#[derive(Default)]
struct List {
    search: String,
    /// What `rows` was computed for.
    of: Option<(Version, String)>,
    rows: Vec<usize>,
    position: usize,
    /// The pair to keep selected when the rows change.
    follows: Option<Pair>,
}

impl View for LexiconView {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("E", "Edit"),
            ("T", "Add, by typing a new entry"),
            ("Delete", "Remove"),
            ("↑ ↓", "Entries"),
            ("/", "Search"),
        ]
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return };
        self.snapshot.get(&state.worker, (work.log.revision(), work.log.direction()), || {
            let project = work.project.clone();
            move |_: &_| Snapshot::read(&project)
        });
        let bar = theme::page(ui).inner_margin(egui::Margin::symmetric(16, 8));
        Panel::top("tools").frame(bar).show(ui, |ui| {
            ui.horizontal(|ui| {
                tools(ui, state, work, &mut self.list.search, &mut self.editor, actions)
            });
        });
        let snapshot = match self.snapshot.latest() {
            Some(Ok(snapshot)) if snapshot.version.1 == work.log.direction() => snapshot,
            Some(Err(error)) => {
                return drop(theme::page(ui).show(ui, |ui| widgets::error_card(ui, error)));
            }
            _ => return,
        };
        self.list.update(ui, snapshot);
        let selected = self.list.rows.get(self.list.position).map(|&row| &snapshot.pairs[row]);
        if selected.is_some() || self.editor.is_adding() {
            let side =
                Panel::right("entry").frame(theme::side(ui).inner_margin(14)).resizable(false);
            let edited = side
                .exact_size(310.0)
                .show(ui, |ui| self.editor.show(ui, work, selected, actions))
                .inner;
            self.list.follows = edited.or(self.list.follows.take());
        }
        CentralPanel::default().frame(theme::page(ui).inner_margin(8)).show(ui, |ui| {
            conflicts::show(ui, &snapshot.conflicts, actions);
            if !snapshot.pairs.is_empty() {
                return self.list.show(ui, snapshot);
            }
            let advice = "The pairs that you accept gather here. You can also import a glossary, or add an entry.";
            widgets::empty(ui, "The lexicon is empty", advice, |ui| {
                if ui.button("Go to Review").clicked() {
                    actions.push(Action::Show(REVIEW));
                }
            });
        });
    }
}

fn tools(
    ui: &mut Ui,
    state: &State,
    work: &Workspace,
    search: &mut String,
    editor: &mut editor::Editor,
    actions: &mut Actions,
) {
    let width = (ui.available_width() - 420.0).min(260.0);
    let response = search_field(ui, search, "Search the lexicon", width);
    widgets::submitted(ui, &response);
    if ui.button("Add an entry").clicked() || pressed(ui, Key::T) {
        editor.add();
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if primary(ui, "Export…", true).clicked() {
            actions.push(Action::dialog(Export::new(work, state)));
        }
        if ui.button("Merge…").on_hover_text("Take in a colleague's project or export").clicked()
        {
            actions.push(Action::dialog(Merge::colleague()));
        }
        if ui.button("Import…").on_hover_text("Accept the pairs of a glossary").clicked() {
            actions.push(Action::dialog(Merge::glossary()));
        }
    });
}

impl List {
    fn update(&mut self, ui: &Ui, snapshot: &Snapshot) {
        let wanted = Some((snapshot.version, self.search.clone()));
        if self.of != wanted {
            let (from, to) = snapshot.version.1;
            let sought = [from, to].map(|language| search_key(&self.search, language));
            let has = |&row: &usize| sought.iter().any(|text| snapshot.keys[row].contains(text));
            (self.rows, self.of) = ((0..snapshot.keys.len()).filter(has).collect(), wanted);
            let is_followed = |&row: &usize| {
                let LexiconPair { source, target, .. } = &snapshot.pairs[row];
                self.follows.as_ref().is_some_and(|pair| pair.0 == *source && pair.1 == *target)
            };
            self.go_to(self.rows.iter().position(is_followed).unwrap_or(self.position), snapshot);
        }
        let moves = [
            (Key::ArrowUp, -1),
            (Key::ArrowDown, 1),
            (Key::PageUp, -15),
            (Key::PageDown, 15),
            (Key::Home, isize::MIN),
            (Key::End, isize::MAX),
        ];
        for (_, by) in moves.into_iter().filter(|(key, _)| pressed(ui, *key)) {
            self.go_to(self.position.saturating_add_signed(by), snapshot);
        }
    }

    fn go_to(&mut self, position: usize, snapshot: &Snapshot) {
        self.position = position.min(self.rows.len().saturating_sub(1));
        let pair = self.rows.get(self.position).map(|&row| &snapshot.pairs[row]);
        self.follows = pair.map(|pair| (pair.source.clone(), pair.target.clone()));
    }

    fn show(&mut self, ui: &mut Ui, snapshot: &Snapshot) {
        let (from, to) = snapshot.version.1;
        let count = match (self.rows.len(), snapshot.pairs.len()) {
            (shown, all) if shown == all => counted(all, "pair"),
            (shown, all) => format!("{} of {}", number(shown), counted(all, "pair")),
        };
        let table = Table::new(
            ui,
            vec![
                Column::share(format!("{} · {count}", from.name()), 1.0),
                Column::share(to.name(), 1.0),
                Column::fixed("Part of speech", 92.0),
                Column::share("Note", 1.0),
                Column::fixed("", 30.0).right(),
            ],
        );
        table.header(ui);
        let mut clicked = None;
        scroll_rows(ui, "entries", self.rows.len(), Some(self.position), |ui, at| {
            let pair = &snapshot.pairs[self.rows[at]];
            let LexiconPair { source, target, part_of_speech, note, .. } = pair;
            let row = table.row(ui, at == self.position, &[source, target, part_of_speech, note]);
            let repeats = at > 0 && snapshot.pairs[self.rows[at - 1]].source == *source;
            row.text(
                ui,
                0,
                if repeats { Text::new(source).weak() } else { Text::new(source).strong() },
            );
            let sense =
                pair.sense.as_ref().map(|sense| format!("{}. ", sense.number)).unwrap_or_default();
            row.text(ui, 1, Text::new(&(sense + target)));
            row.text(ui, 2, Text::new(part_of_speech).weak());
            row.text(ui, 3, Text::new(note).weak());
            if !pair.examples.is_empty() {
                row.text(ui, 4, Text::new(&format!("★ {}", pair.examples.len())).size(12.0).weak());
            }
            clicked = clicked.or(row.response.clicked().then_some(at));
        });
        if let Some(at) = clicked {
            self.go_to(at, snapshot);
            ui.ctx().request_repaint();
        }
    }
}
