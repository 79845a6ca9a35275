//! The lesson on word alignment. It trains IBM model 1 and then the HMM on the class's text, and
//! draws one sentence pair's link probabilities after each round.

use egui::{Align, Button, Rect, Slider, Ui, vec2};

use super::parts::{compute_live, scaled};
use super::text;
use super::{About, Lesson};
use crate::app::widgets::{Text, choose, slider};
use crate::app::{Memo, State, theme};
use crate::corpus::{Corpus, SegmentId, Side};
use crate::methods::parallel::alignment::{Alignment, Links};
use crate::{Progress, Result};

/// The rounds that are shown of each kind: first IBM model 1, then the HMM.
const ROUNDS_PER_MODEL: u32 = 3;
/// Step 0 knows nothing, step 1 has the first guesses, and each further step is a round.
const LAST_STEP: u32 = 2 * ROUNDS_PER_MODEL + 1;
/// No more words of a sentence are drawn.
const MOST_WORDS: usize = 12;

#[derive(Default)]
pub struct AlignmentLesson {
    step: u32,
    sentence: usize,
    /// The links after each round, from none.
    trained: Memo<String, (Corpus, Vec<Links>)>,
}

#[expect(clippy::ptr_arg, reason = "`compute_live` passes its input by reference")]
fn train(text: &String, progress: &Progress) -> Result<(Corpus, Vec<Links>)> {
    let corpus = text::parallel(text, progress)?;
    let after = |round: u32| {
        let (word_rounds, order_rounds) =
            (round.min(ROUNDS_PER_MODEL), round.saturating_sub(ROUNDS_PER_MODEL));
        Links::train(
            &corpus,
            Alignment { word_rounds, order_rounds, ..Alignment::default() },
            &[],
            progress,
        )
    };
    let links = (0..=2 * ROUNDS_PER_MODEL).map(after).collect::<Result<_>>()?;
    Ok((corpus, links))
}

fn words(side: &Side, segment: SegmentId) -> Vec<&str> {
    side.offsets(segment).into_iter().take(MOST_WORDS).map(|at| &side.text(segment)[at]).collect()
}

/// A row for each source word, a column for each target word, and the links in their cells. With no
/// links, each target word is as likely as any other.
fn matrix(ui: &mut Ui, corpus: &Corpus, links: Option<&Links>, segment: SegmentId) {
    let height = scaled(ui, 38.0);
    let (sources, targets) = (words(corpus.source(), segment), words(corpus.target(), segment));
    let width = (ui.available_width() / (targets.len() + 1) as f32).min(scaled(ui, 120.0));
    let size = vec2(width * (targets.len() + 1) as f32, height * (sources.len() + 1) as f32);
    let ((_, whole), colours) = (ui.allocate_space(size), theme::palette(ui));
    let cell = |row: usize, column: usize| {
        let corner = whole.min + vec2(column as f32 * width, row as f32 * height);
        Rect::from_min_size(corner, vec2(width, height)).shrink(1.5)
    };
    for (column, target) in (1..).zip(&targets) {
        Text::new(target).strong().paint(ui, cell(0, column), Align::Center);
    }
    for (row, source) in sources.iter().enumerate() {
        Text::new(source).strong().paint(ui, cell(row + 1, 0), Align::Min);
        for (column, target) in targets.iter().enumerate() {
            let place = (row as u16, column as u16);
            let share = links.map_or(1.0 / corpus.target().tokens(segment).len() as f32, |links| {
                let link =
                    links.of(segment).iter().find(|link| (link.source, link.target) == place);
                link.map_or(0.0, |link| link.source_share())
            });
            let rect = cell(row + 1, column + 1);
            ui.painter().rect_filled(
                rect,
                4,
                ui.visuals().faint_bg_color.lerp_to_gamma(colours.accent, share),
            );
            let figure = format!("{:.0}%", 100.0 * share);
            if share >= 0.03 {
                let colour = if share > 0.65 { colours.surface } else { colours.text };
                Text::new(&figure).colour(colour).paint(ui, rect, Align::Center);
            }
            let name = format!("{source} to {target}: {figure}");
            let response = ui.interact(rect, ui.scope_id().with(place), egui::Sense::hover());
            response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &name));
        }
    }
}

impl Lesson for AlignmentLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Alignment",
            title: "Links sharpen, round by round",
            idea: "This is Counterterm's own method. Each round guesses which words of a line \
                   translate each other, counts those guesses over all lines, and guesses again. A \
                   link counts as far as both directions agree on it.",
            task: "Which German word goes with “oil”, and which lines tell you? Then step on, and see \
                   when the computer finds out.",
            paper: "Liang, Taskar and Klein (2006), Alignment by agreement",
            notation: text::PAIRS,
            text: include_str!("../../../../assets/lessons/alignment.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let Some((corpus, links)) =
            compute_live(ui, state, &mut self.trained, text.to_owned(), train)
        else {
            return;
        };
        let source = corpus.source();
        self.sentence = self.sentence.min(source.segment_count() - 1);
        ui.horizontal_wrapped(|ui| {
            let short = |id| source.text(id).chars().take(30).collect::<String>();
            let options: Vec<_> = source.segment_ids().map(|id| (id.index(), short(id))).collect();
            choose(ui, "Sentence", &mut self.sentence, &options, scaled(ui, 240.0));
            self.step += u32::from(
                ui.add_enabled(self.step < LAST_STEP, Button::new("Next step")).clicked(),
            );
            slider(ui, Slider::new(&mut self.step, 0..=LAST_STEP).text("Step"));
        });
        let round = self.step.checked_sub(1);
        ui.weak(match round {
            None => "Nothing is known yet, so every link is as likely as any other.".to_owned(),
            Some(0) => "First guesses, from the lines that two words share and from their places."
                .to_owned(),
            Some(round @ 1..=ROUNDS_PER_MODEL) => {
                format!("Round {round} learns which words go together (IBM model 1).")
            }
            Some(round) => format!(
                "Round {round} also learns how the word order jumps (a hidden Markov model)."
            ),
        });
        matrix(
            ui,
            corpus,
            round.map(|round| &links[round as usize]),
            SegmentId::new(self.sentence),
        );
    }
}
