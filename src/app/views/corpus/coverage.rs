//! For comparable text: how alike the two collections are, and how much of them the seed covers.

use egui::{Ui, vec2};

use crate::app::widgets::{Column, Table, Text, error_card, number, share_bar};
use crate::app::{Memo, State, Workspace};
use crate::formats::{Input, LoadOptions};

use crate::methods::comparable::Coverage;
use crate::project::Project;
use crate::{Error, Progress, Result};

/// Everything that the figures depend on. They are measured again when it changes.
#[derive(Clone, PartialEq)]
struct Measured {
    generation: u64,
    inputs: Vec<Input>,
    seed: Option<Input>,
    options: LoadOptions,
    is_swapped: bool,
}

#[derive(Default)]
pub struct SeedCoverage {
    figures: Memo<Measured, (Coverage, Option<Error>)>,
}

/// The figures, and why a build would refuse the seed.
fn measure(project: &Project, progress: &Progress) -> Result<(Coverage, Option<Error>)> {
    let (corpus, guidance) = (project.corpus(progress)?.corpus, project.guidance(progress)?);
    let coverage = Coverage::new(&corpus, &guidance.seed_dictionary);
    Ok((coverage, coverage.check(&corpus).err()))
}

fn describe_comparability(comparability: f32) -> &'static str {
    match comparability {
        0.6.. => "The two texts talk about the same things.",
        0.35.. => "The two texts share a part of their subject.",
        _ => "The two texts have little in common. Texts on one subject would do better.",
    }
}

impl SeedCoverage {
    pub fn show(&mut self, ui: &mut Ui, state: &State, work: &Workspace) {
        let settings = work.settings();
        if settings.inputs.is_empty() || !work.missing.is_empty() {
            return;
        }
        if settings.seed_dictionary.is_none() {
            let advice = "With no seed dictionary, the build starts from words that are spelt alike. \
                          Add one for better candidates, and to see how comparable the texts are.";
            return drop(Text::new(advice).weak().show(ui));
        }
        let (inputs, seed) = (settings.inputs.clone(), settings.seed_dictionary.clone());
        let key = Measured {
            generation: work.generation,
            inputs,
            seed,
            options: settings.load_options(),
            is_swapped: settings.is_swapped(),
        };
        let measured = self.figures.get(&state.worker, key, || {
            let project = work.project.clone();
            move |progress: &_| measure(&project, progress)
        });
        let coverage = match measured {
            None => return drop(ui.weak("Measuring…")),
            Some(Err(error) | Ok((_, Some(error)))) => return error_card(ui, error),
            Some(Ok((coverage, None))) => *coverage,
        };
        let comparability = coverage.comparability.unwrap_or_default();
        let (usable, pairs) = (number(coverage.usable), number(coverage.pairs));
        ui.label(format!(
            "{} They have {usable} of the seed's {pairs} pairs.",
            describe_comparability(comparability)
        ));
        let covered =
            "The share of its content words, counted as they occur, that the seed translates";
        let rows = [
            (
                "Comparability".to_owned(),
                comparability,
                "Of the seed's words that one text has, the share whose translation the other has",
            ),
            (
                format!("{} text covered by the seed", settings.from.name()),
                coverage.text[0],
                covered,
            ),
            (format!("{} text covered by the seed", settings.to.name()), coverage.text[1], covered),
        ];
        let table = Table::new(ui, vec![Column::share("", 1.0).at_most(280.0); 2]);
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
            for (name, share, help) in rows {
                let row = table.row(ui, false, &[&name, &format!("{:.0}%", 100.0 * share)]);
                row.text(ui, 0, Text::new(&name));
                share_bar(ui, row.cell(1), share);
                row.response.on_hover_text(help);
            }
        });
    }
}
