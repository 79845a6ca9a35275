//! The Pivot view: a graph of the paths from a headword over its candidates and the pivot
//! languages, and back. The keys decide pairs as they do in Review.

mod picture;

use std::io::Write;
use std::path::Path;

use egui::{Align, CentralPanel, Layout, Panel, ScrollArea, Ui};

use super::{CORPUS, View};
use crate::app::dialogs::Save;
use crate::app::widgets::{
    self, DECISION_KEYS, Examples, HeadwordList, Text, choose, counted, number, primary,
};
use crate::app::{Action, Actions, Filter, Headwords, State, Workspace, theme};
use crate::corpus::CorpusKind;
use crate::evaluation::pivot_svg;
use crate::formats::atomic_write;
use crate::methods::pivot::Graph;
use crate::methods::{Entry, Evidence};
use crate::project::Verdict;
use crate::text::Lang;

const FLAGGED: &str = "no path closes";
/// The height that a graph of ten candidates needs, with what stands above and under it.
const GRAPH: f32 = 530.0;

#[derive(Default)]
pub struct PivotView {
    /// The one third language that is drawn, if not all are.
    only: Option<Lang>,
    examples: Examples,
}

impl View for PivotView {
    fn is_offered(&self, state: &State) -> bool {
        state.work.as_ref().is_some_and(|work| work.settings().kind == CorpusKind::Parallel)
    }

    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        DECISION_KEYS.to_vec()
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some((work, headwords)) = widgets::need_draft(ui, state, actions) else { return };
        let paths = (headwords.draft().entries.iter().chain(work.entry()))
            .find_map(|entry| entry.candidates.first())
            .and_then(|first| first.paths.as_ref());
        let Some(paths) = paths else { return no_pivot(ui, work, actions) };
        let languages: Vec<Lang> = paths.witnesses.iter().map(|witness| witness.language).collect();
        self.only.take_if(|only| !languages.contains(only));
        widgets::decision_keys(ui, actions);
        HeadwordList::panel(ui, work, actions);
        let Some(entry) = work.entry() else { return };
        let graph = Graph::new(entry, self.only);
        examples(ui, state, work, &mut self.examples);
        let strip = theme::side(ui).inner_margin(egui::Margin::symmetric(16, 8));
        Panel::bottom("witness")
            .frame(strip)
            .exact_size(84.0)
            .show(ui, |ui| pair(ui, work, actions));
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| {
            ui.allocate_ui_with_layout(
                [ui.available_width(), 30.0].into(),
                Layout::right_to_left(Align::Center),
                |ui| {
                    save_button(ui, state, work, &graph, actions);
                    flagged_button(ui, work, headwords, actions);
                    if languages.len() > 1 {
                        let each = languages.iter().map(|&pivot| (Some(pivot), pivot.name()));
                        let options: Vec<_> =
                            [(None, "All pivots".into())].into_iter().chain(each).collect();
                        choose(ui, "Pivots to draw", &mut self.only, &options, 100.0);
                    }
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        Text::new(&entry.headword).size(22.0).strong().line(ui)
                    });
                },
            );
            summary(ui, work, entry);
            ui.add_space(6.0);
            let picture = picture::Picture::new(ui, work, entry, &graph);
            picture.titles(ui);
            let area = ScrollArea::vertical().id_salt(&entry.headword).auto_shrink(false);
            area.show(ui, |ui| picture.show(ui, actions));
        });
    }
}

/// The examples of the pair under the cursor, in the height that the graph can spare.
fn examples(ui: &mut Ui, state: &State, work: &Workspace, examples: &mut Examples) {
    let height = ((ui.available_height() - GRAPH) / 20.0).floor() * 20.0;
    if height < 80.0 {
        return;
    }
    let page =
        theme::page(ui).inner_margin(egui::Margin { left: 16, right: 10, top: 0, bottom: 0 });
    widgets::split(ui, Panel::bottom, "pivot examples", height).frame(page).show(ui, |ui| {
        let (target, first) = work.choice().map(|pair| (pair.target, pair.examples())).unzip();
        examples.show(ui, state, &work.selected, target, first.unwrap_or_default());
        ui.take_available_space();
    });
}

fn no_pivot(ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
    if work.settings().via.is_empty() {
        let advice = "A third language confirms pairs and finds more. Add text that has one, and \
                      tick it under Pivot in the Corpus view.";
        widgets::empty(ui, "No third language yet", advice, |ui| {
            actions.extend(
                primary(ui, "Go to Corpus", true).clicked().then_some(Action::Show(CORPUS)),
            );
        });
    } else {
        let advice = "The paths over the third language are found in a build.";
        widgets::empty(ui, "No paths yet", advice, |ui| {
            actions.extend(
                primary(ui, "Build", work.loading().is_none()).clicked().then_some(Action::Build),
            );
        });
    }
}

fn save_button(ui: &mut Ui, state: &State, work: &Workspace, graph: &Graph, actions: &mut Actions) {
    if ui.button("Save as SVG…").clicked() {
        let svg = pivot_svg(graph, work.settings().from, work.settings().to);
        let name =
            format!("pivot {}.svg", work.selected.replace(|c: char| !c.is_alphanumeric(), " "));
        let write = move |path: &Path| atomic_write(path, |out| Ok(out.write_all(svg.as_bytes())?));
        let advice = "A picture that scales to any size, with its words kept as text.";
        actions.push(Action::dialog(Save::new("Save the graph", advice, state, &name, write)));
    }
}

fn flagged_button(ui: &mut Ui, work: &Workspace, headwords: &Headwords, actions: &mut Actions) {
    let button = ui.button("List the doubtful");
    if button.on_hover_text("List only the headwords where no path closes").clicked() {
        let flagged = headwords.draft().entries.iter().filter(|entry| entry.no_path_closes());
        let only = Some((FLAGGED.into(), flagged.map(|entry| entry.headword.clone()).collect()));
        actions.push(Action::Filter(Filter {
            only,
            order: work.filter.order,
            ..Filter::default()
        }));
    }
}

fn summary(ui: &mut Ui, work: &Workspace, entry: &Entry) {
    let closed = entry
        .candidates
        .iter()
        .filter(|candidate| candidate.paths.iter().any(|p| p.mean().is_some()));
    if entry.no_path_closes() {
        ui.colored_label(theme::palette(ui).warning, format!("⚠ {}", Evidence::NoPathCloses));
    } else if entry.candidates.is_empty() {
        ui.weak(if work.is_looking_up() { "Looking it up…" } else { "It has no candidates." });
    } else {
        let text = format!(
            "Credible paths confirm {} of {}. Width shows the score; dashed lines exist only over the pivot.",
            number(closed.count()),
            counted(entry.candidates.len(), "candidate")
        );
        Text::new(&text).size(12.5).weak().line(ui);
    }
}

/// The pair under the cursor, with what the third languages say of it.
fn pair(ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
    let Some(choice) = work.choice() else { return };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for verdict in [Verdict::Rejected, Verdict::Accepted] {
                let is_set = choice.verdict == Some(verdict);
                if ui.add(egui::Button::new(Verdict::act(Some(verdict))).selected(is_set)).clicked()
                {
                    actions.push(Action::select(&work.selected, Some(choice.target)));
                    actions.push(Action::decide(
                        &work.selected,
                        choice.target,
                        (!is_set).then_some(verdict),
                    ));
                }
            }
            if let Some(candidate) = choice.candidate {
                let (rect, bar) =
                    ui.allocate_exact_size([130.0, 20.0].into(), egui::Sense::hover());
                widgets::confidence_bar(ui, rect, candidate.confidence);
                bar.on_hover_text("The estimated chance that the pair is right");
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                Text::new(choice.target).size(15.0).strong().line(ui)
            });
        });
    });
    // The third languages' reasons are the last.
    let reasons: Vec<String> = match choice.candidate {
        Some(candidate) => candidate.evidence.iter().rev().map(ToString::to_string).collect(),
        None => vec!["A person gave this translation, so it has no paths.".into()],
    };
    Text::new(&reasons.join(" ")).size(12.5).weak().rows(2).show(ui);
}
