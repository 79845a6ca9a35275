//! The lesson on Random Indexing. It reads the text a line at a time, and shows how the lines'
//! index vectors add up to a word's context vector.

use egui::{Align, Button, Rect, Slider, Ui, vec2};

use super::parts::{compute_live, line, scaled, word_menu};
use super::text::{self, WordSelection};
use super::{About, Lesson};
use crate::app::widgets::{Text, slider};
use crate::app::{Memo, State, theme};
use crate::corpus::Side;
use crate::methods::parallel::context_vectors::ContextVectors;
use crate::methods::parallel::random_indexing::RandomIndexing;
use crate::methods::{Guidance, Method};
use crate::{Progress, Result};

#[derive(Clone, PartialEq)]
struct Input {
    text: String,
    word: String,
    dimensions: u32,
    /// The lines that have been read.
    read: usize,
}

type Vector = Vec<f32>;

struct Sums {
    selection: WordSelection,
    lines: usize,
    /// Each segment that was read, whether it holds the word, and its index vector.
    segments: Vec<(String, bool, Vector)>,
    context: Vector,
    /// The nearest words of the other language, each with its cosine.
    nearest: Vec<(String, f32, Vector)>,
}

pub struct IndexingLesson {
    input: Input,
    sums: Memo<Input, Sums>,
}

impl Default for IndexingLesson {
    fn default() -> Self {
        let input = Input { text: String::new(), word: "bell".into(), dimensions: 16, read: 1 };
        Self { input, sums: Memo::default() }
    }
}

fn add_up(input: &Input, progress: &Progress) -> Result<Sums> {
    let rows = text::rows::<2>(&input.text)?;
    let selection =
        WordSelection::new(text::corpus(&rows, [0, 1], progress)?.source(), &input.word)?;
    let corpus = text::corpus(&rows[..input.read.min(rows.len())], [0, 1], progress)?;
    let (settings, guidance) =
        (RandomIndexing { dimensions: input.dimensions, nonzero: 2 }, Guidance::default());
    let zeros = || vec![0.0; input.dimensions as usize];
    let context_vector = |side: &Side, word: &str| -> Result<Vector> {
        let (mut vectors, mut sum) = (ContextVectors::new(settings, guidance.seed), zeros());
        vectors.extend(side, progress)?;
        let vocabulary = side.vocabulary();
        for &form in vocabulary.find(word).map_or(&[][..], |id| vocabulary.forms(id)) {
            vectors.vector(form).iter().for_each(|&(at, value)| sum[usize::from(at)] += value);
        }
        Ok(sum)
    };
    let (source, phrase) = (corpus.source(), corpus.source().phrase(&selection.word));
    let segment = |id| {
        let mut vector = zeros();
        settings
            .index_vector(guidance.seed, id)
            .zip([1.0, -1.0])
            .for_each(|(at, sign)| vector[usize::from(at)] = sign);
        let holds = phrase.iter().any(|phrase| source.find_in(id, phrase).next().is_some());
        (source.text(id).to_owned(), holds, vector)
    };
    let mut nearest = Vec::new();
    for found in
        selection.ranked(&corpus, &Method::RandomIndexing(settings), &guidance, 3, progress)?
    {
        let vector = context_vector(corpus.target(), &found.target)?;
        nearest.push((found.target, found.score.value(), vector));
    }
    let (segments, context) =
        (source.segment_ids().map(segment).collect(), context_vector(source, &selection.word)?);
    Ok(Sums { selection, lines: rows.len(), segments, context, nearest })
}

/// A label and a cell for each dimension. A faint vector is one that is not added.
fn vector(ui: &mut Ui, label: &str, values: &[f32], is_faint: bool) {
    let figures: Vec<_> = values.iter().map(f32::to_string).collect();
    let rect = line(ui, &format!("{label}: {}", figures.join(" "))).rect;
    let (words, cells) = rect.split_left_right_at_x(rect.left() + scaled(ui, 190.0));
    let (colours, width) =
        (theme::palette(ui), (cells.width() / values.len() as f32).min(scaled(ui, 44.0)));
    if is_faint { Text::new(label).weak() } else { Text::new(label).strong() }.paint(
        ui,
        words,
        Align::Min,
    );
    for (at, &value) in values.iter().enumerate() {
        let cell = Rect::from_min_size(
            cells.min + vec2(at as f32 * width, 1.0),
            vec2(width - 1.0, rect.height() - 2.0),
        );
        let hue = if value > 0.0 { colours.accent } else { colours.warning };
        let fill = match value.abs() {
            0.0 => colours.weak.gamma_multiply(0.1),
            _ if is_faint => hue.gamma_multiply(0.15),
            size => hue.gamma_multiply((0.25 + 0.12 * size).min(0.65)),
        };
        ui.painter().rect_filled(cell, 2, fill);
        if value != 0.0 {
            let figure = format!("{value:+}").replace('-', "−");
            let font = egui::FontId::proportional((0.7 * width).clamp(6.0, scaled(ui, 15.0)));
            let colour = if is_faint { colours.weak } else { colours.text };
            ui.painter().text(cell.center(), egui::Align2::CENTER_CENTER, figure, font, colour);
        }
    }
}

impl Lesson for IndexingLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Random Indexing",
            title: "Words that keep the same company add up alike",
            idea: "Each line gets a random vector, shared by both languages. A word's vector is the \
                   sum of those of its lines, so it comes to resemble its translation's.",
            task: "Read on until one word is ahead. Then drag the dimensions down: what happens \
                   when lines share a cell?",
            paper: "Sahlgren and Karlgren (2005), Automatic bilingual lexicon acquisition using \
                    Random Indexing of parallel corpora",
            notation: text::PAIRS,
            text: include_str!("../../../../assets/lessons/indexing.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = &mut self.input;
        text.clone_into(&mut input.text);
        let sums = compute_live(ui, state, &mut self.sums, input.clone(), add_up);
        ui.horizontal_wrapped(|ui| {
            sums.iter().for_each(|sums| word_menu(ui, "Word", &sums.selection, &mut input.word));
            let lines = sums.map_or(usize::MAX, |sums| sums.lines);
            input.read = input.read.min(lines);
            input.read -=
                usize::from(ui.add_enabled(input.read > 1, Button::new("Back")).clicked());
            input.read += usize::from(
                ui.add_enabled(input.read < lines, Button::new("Read a line")).clicked(),
            );
            slider(ui, Slider::new(&mut input.dimensions, 2..=32).text("Dimensions"));
        });
        let Some(sums) = sums else { return };
        ui.spacing_mut().item_spacing.y = 0.0;
        sums.segments.iter().for_each(|(text, holds, values)| vector(ui, text, values, !holds));
        ui.add(egui::Separator::default().spacing(12.0));
        vector(ui, &format!("Sum for {}", sums.selection.word), &sums.context, false);
        ui.add_space(12.0);
        ui.weak("The nearest German vectors, with their cosines");
        ui.add_space(4.0);
        for (word, cosine, values) in &sums.nearest {
            vector(ui, &format!("{cosine:.2}  {word}"), values, false);
        }
    }
}
