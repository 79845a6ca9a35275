//! The lesson on pivot languages. The class follows a candidate into a third language and back, and
//! sees whether the path returns to the headword.

use egui::{Button, Rect, Stroke, Ui, vec2};

use super::parts::{compute_live, ranking, reveal, scaled, word_menu};
use super::text::{self, WordSelection};
use super::{About, Lesson};
use crate::app::widgets::Text;
use crate::app::{Memo, State, theme};
use crate::corpus::Pivot;
use crate::methods::parallel::association::MutualInformation;
use crate::methods::pivot::{NEAR_BEST, Onward, Pivots};
use crate::methods::{Candidate, Guidance, Method};
use crate::{Progress, Result};

const TOP: usize = 3;

/// The text and the word.
type Input = (String, String);

struct Graph {
    selection: WordSelection,
    /// The candidates without the third language.
    direct: Vec<Candidate>,
    /// Candidates with their paths.
    followed: Vec<Candidate>,
    /// What the paper's filter keeps.
    kept: Vec<Candidate>,
}

pub struct PivotLesson {
    word: String,
    /// The German and the French word that the class has stepped to.
    steps: [Option<String>; 2],
    is_revealed: bool,
    graph: Memo<Input, Graph>,
}

impl Default for PivotLesson {
    fn default() -> Self {
        Self {
            word: "bell".into(),
            steps: [None, None],
            is_revealed: false,
            graph: Memo::default(),
        }
    }
}

fn follow((text, word): &Input, progress: &Progress) -> Result<Graph> {
    let rows = text::rows::<3>(text)?;
    let [corpus, source, target] =
        [[0, 1], [0, 2], [1, 2]].map(|pair| text::corpus(&rows, pair, progress));
    let (corpus, pivot) = (corpus?, Pivot { source: source?, target: target? });
    let (selection, method) = (
        WordSelection::new(corpus.source(), word)?,
        Method::MutualInformation(MutualInformation { longest_target: 1 }),
    );
    let rank = |all, filter, top| {
        let guidance = Guidance { pivots: Pivots { all, filter }, ..Guidance::default() };
        selection.ranked(&corpus, &method, &guidance, top, progress)
    };
    let (direct, kept) = (rank(vec![], false, TOP)?, rank(vec![pivot.clone()], true, TOP)?);
    let followed = rank(vec![pivot], false, 100)?;
    Ok(Graph { selection, direct, followed, kept })
}

impl Graph {
    fn onward(&self, candidate: &str) -> Vec<&Onward> {
        let paths = self
            .followed
            .iter()
            .filter(|found| found.target == candidate)
            .flat_map(|found| &found.paths);
        let steps = paths.flat_map(|paths| &paths.witnesses).flat_map(|witness| &witness.onward);
        near_best(steps.collect(), |step| step.score)
    }
}

/// The steps that the paper's filter takes: those that score nearly as well as the best.
fn near_best<T>(mut steps: Vec<&T>, score: impl Fn(&T) -> f32) -> Vec<&T> {
    let best = steps.iter().map(|step| score(step)).fold(0.0, f32::max);
    steps.retain(|step| score(step) >= NEAR_BEST * best);
    steps
}

/// A column of words with their scores, each joined to `from`. A click picks one into `picked`.
/// Returns the index and the place of the one that is picked.
fn column(
    ui: &mut Ui,
    title: &str,
    words: &[(&str, f32)],
    from: Option<Rect>,
    picked: &mut Option<String>,
) -> Option<(usize, Rect)> {
    ui.weak(title);
    let mut found = None;
    for (at, &(word, score)) in words.iter().enumerate() {
        let (width, is_picked) = (ui.available_width() - 30.0, picked.as_deref() == Some(word));
        let label = Text::new(&format!("{word} {score:.2}")).galley(ui, width - 16.0);
        let size = vec2(width, scaled(ui, 30.0));
        let (rect, _) = ui.allocate_exact_size(size, egui::Sense::hover());
        if ui.place(rect, Button::new(label).selected(is_picked).min_size(size)).clicked() {
            *picked = Some(word.to_owned());
        }
        let colours = theme::palette(ui);
        let stroke =
            Stroke::new(1.0 + 3.0 * score, if is_picked { colours.accent } else { colours.line });
        if let Some(from) = from {
            ui.painter().line_segment([from.right_center(), rect.left_center()], stroke);
        }
        found = found.or(is_picked.then_some((at, rect)));
    }
    found
}

impl PivotLesson {
    /// Draws the path as far as the class has walked it, and says where it stands.
    fn walk(ui: &mut Ui, graph: &Graph, [german, french]: &mut [Option<String>; 2]) -> String {
        let word = &graph.selection.word;
        ui.columns_const(|[first, second, third]| {
            let candidates: Vec<_> =
                graph.direct.iter().map(|found| (&*found.target, found.score.value())).collect();
            let Some((at, place)) = column(first, "1. Into German", &candidates, None, german)
            else {
                return "Click a German candidate to follow it.".to_owned();
            };
            let (candidate, direct_score) = candidates[at];
            let onward = graph.onward(candidate);
            let thirds: Vec<_> = onward.iter().map(|step| (&*step.word, step.score)).collect();
            let Some((at, place)) =
                column(second, "2. On into French", &thirds, Some(place), french)
            else {
                return "Click a French word to go on.".to_owned();
            };
            let step = onward[at];
            let returns = near_best(step.returns.iter().collect(), |end| end.score);
            let ends: Vec<_> = returns.iter().map(|end| (&*end.word, end.score)).collect();
            let home = returns.iter().find(|end| end.home);
            let mut picked = home.map(|end| end.word.clone());
            column(third, "3. Back into English", &ends, Some(place), &mut picked);
            match home {
                Some(back) => format!(
                    "✓ The path closes on {word}, with a mean score of {:.2}.",
                    (direct_score + step.score + back.score) / 3.0
                ),
                None => format!("✗ A dead end: {} does not lead back to {word}.", step.word),
            }
        })
    }
}

impl Lesson for PivotLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Third language",
            title: "A true translation finds its way back",
            idea: "Translate a candidate on into a third language, and from there back. A word that \
                   merely stands near the right one tends to end up somewhere else.",
            task: "Follow Klingel, and then Lenker. Which of them will the filter keep?",
            paper: "Hjelm (2006), Using a third language to improve extraction of bilingual term \
                    correspondences",
            notation: "On each line: English | German | French",
            text: include_str!("../../../../assets/lessons/pivot.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.word.clone());
        let Some(graph) = compute_live(ui, state, &mut self.graph, input, follow) else { return };
        let before = self.word.clone();
        ui.horizontal(|ui| word_menu(ui, "Word", &graph.selection, &mut self.word));
        self.is_revealed &= self.word == before;
        let outcome = Self::walk(ui, graph, &mut self.steps);
        Text::new(&outcome).strong().show(ui);
        ui.separator();
        ui.columns_const(|[left, _]| {
            if reveal(left, "Show what the filter keeps", &mut self.is_revealed) {
                ranking(left, "The filter keeps", &graph.kept);
            }
        });
    }
}
