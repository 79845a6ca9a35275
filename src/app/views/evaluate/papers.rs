//! The papers' own experiments in the Evaluate view: the buttons that start them on the project's
//! text, and the tables that come of them.

use egui::{Align, Button, Layout, Ui};

use crate::app::dialogs::Save;
use crate::app::widgets::{Column, Table, Text, caption, scroll_rows};
use crate::app::{Action, Actions, State, Trained, Workspace};
use crate::corpus::CorpusKind;
use crate::evaluation::papers::{
    self, Cell, Replication, ResultTable, SumitaDesign, YuTsujiiDesign,
};
use crate::evaluation::{Matching, Selection};
use crate::methods::Method;
use crate::project::{Project, Settings};
use crate::{Error, Progress, Result};

#[derive(Clone, Copy)]
pub(super) enum Paper {
    Hjelm,
    Sumita,
    YuTsujii,
}

impl Paper {
    fn all_for(kind: CorpusKind) -> &'static [Self] {
        match kind {
            CorpusKind::Parallel => &[Self::Hjelm, Self::Sumita],
            CorpusKind::Comparable => &[Self::YuTsujii],
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Hjelm => "Hjelm: a third language",
            Self::Sumita => "Sumita: two senses",
            Self::YuTsujii => "Yu and Tsujii: heterogeneity",
        }
    }

    fn question(self) -> &'static str {
        match self {
            Self::Hjelm => "Does the filter of a third language improve mutual information?",
            Self::Sumita => "Does the sentence tell a word's two major senses apart?",
            Self::YuTsujii => "Do dependencies find a translation among fifty nouns?",
        }
    }

    /// What the project lacks for it.
    fn lack(self, settings: &Settings) -> Option<&'static str> {
        match self {
            Self::Hjelm if settings.via.is_empty() => {
                Some("Tick a third language in Corpus, and build.")
            }
            Self::Hjelm | Self::YuTsujii if settings.gold.is_none() => {
                Some("Add a gold dictionary in Corpus.")
            }
            _ => None,
        }
    }

    fn run(self, project: &Project, trained: &Trained, progress: &Progress) -> Result<Replication> {
        let (corpus, settings) = (trained.corpus(), &project.settings);
        let gold = || {
            let gold = project.indexed_gold(Matching::Inflected, progress)?;
            gold.ok_or_else(|| Error::new("this experiment needs a gold dictionary"))
        };
        match self {
            Self::Hjelm => {
                let (method, guidance) =
                    (Method::MutualInformation(Default::default()), project.guidance(progress)?);
                let selection = Selection::Headwords { min_count: settings.limits.min_count };
                papers::hjelm(corpus, &method, &guidance, &gold()?, &selection, progress)
            }
            Self::Sumita => papers::sumita(
                &trained.senses(&settings.thesauri, progress)?,
                &SumitaDesign::default(),
                progress,
            ),
            Self::YuTsujii => {
                let mut design = YuTsujiiDesign { seed: settings.seed, ..Default::default() };
                if let Method::DependencyHeterogeneity(method) = settings.method {
                    design.method = method;
                }
                papers::yu_tsujii(corpus, &gold()?, &design, progress)
            }
        }
    }
}

/// A button for each paper that suits the project. A click gives the job that runs its experiment.
pub(super) fn buttons(
    ui: &mut Ui,
    work: &Workspace,
    is_idle: bool,
) -> Option<impl FnOnce(&Progress) -> Result<Replication> + Send + use<>> {
    let trained = work.trained.as_ref()?;
    let mut project = trained.project().clone();
    project.settings.gold.clone_from(&work.settings().gold);
    project.settings.thesauri.clone_from(&work.settings().thesauri);
    ui.add_space(8.0);
    caption(ui, "Or repeat a paper's experiment");
    let mut clicked = None;
    ui.vertical_centered_justified(|ui| {
        for &paper in Paper::all_for(project.settings.kind) {
            let lack = paper.lack(&project.settings);
            let button = ui.add_enabled(is_idle && lack.is_none(), Button::new(paper.label()));
            let button =
                button.on_disabled_hover_text(lack.unwrap_or("Another experiment is running."));
            clicked = clicked.or(button.on_hover_text(paper.question()).clicked().then_some(paper));
        }
    });
    let (paper, trained) = (clicked?, trained.clone());
    Some(move |progress: &Progress| paper.run(&project, &trained, progress))
}

/// `shown` is the name of the table in sight.
pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    found: &Replication,
    shown: &mut String,
    actions: &mut Actions,
) {
    let named = found.tables.iter().find(|table| table.name == shown);
    let Some(table) = named.or(found.tables.first()) else { return };
    ui.horizontal(|ui| {
        ui.heading(table.title);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Save as CSV…").clicked() {
                let (name, table) = (format!("{}.csv", table.name), table.clone());
                let (advice, write) =
                    ("Shares are saved as fractions.", move |path: &_| table.save(path));
                actions.push(Action::dialog(Save::new(
                    "Save the table",
                    advice,
                    state,
                    &name,
                    write,
                )));
            }
        });
    });
    found.notes.iter().for_each(|note| drop(Text::new(note).show(ui)));
    if found.tables.len() > 1 {
        ui.horizontal_wrapped(|ui| {
            for other in &found.tables {
                if ui.selectable_label(other.name == table.name, other.title).clicked() {
                    other.name.clone_into(shown);
                }
            }
        });
    }
    ui.add_space(4.0);
    rows(ui, table);
}

fn rows(ui: &mut Ui, found: &ResultTable) {
    let column = |(at, name): (usize, &&str)| {
        let title = match *name {
            "mrr" => "MRR".to_owned(),
            "pos" => "Class".to_owned(),
            "p" => "p".to_owned(),
            _ => name[..1].to_uppercase() + &name[1..].replace('_', " "),
        };
        match found.rows.iter().all(|row| matches!(row[at], Cell::Text(_))) {
            true => Column::share(title, 1.3).at_most(190.0),
            false => Column::share(title, 1.0).at_most(100.0).right(),
        }
    };
    let table = Table::new(ui, found.header.iter().enumerate().map(column).collect());
    table.header(ui);
    scroll_rows(ui, found.name, found.rows.len(), None, |ui, at| {
        table.texts(ui, &found.rows[at].iter().map(Cell::for_people).collect::<Vec<_>>());
    });
}
