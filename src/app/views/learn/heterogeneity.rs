//! The lesson on dependency heterogeneity. It parses clauses in a toy notation, and shows the four
//! ratios of an English and a German noun with the distance between them.

use egui::Ui;

use super::parts::{bars, compute_live, reveal, scaled, word_menu};
use super::text::{self, WordSelection, hint};
use super::{About, Lesson};
use crate::app::widgets::Text;
use crate::app::{Memo, State};
use crate::corpus::{CorpusBuilder, ParsedWord, Phrase};
use crate::methods::comparable::heterogeneity::{DependencyHeterogeneity, distance};
use crate::{Progress, Result};

const RATIOS: [&str; 4] = ["As a modifier", "As a subject", "As an object", "Its modifiers"];

/// The text and the two words.
type Input = (String, [String; 2]);

struct Compared {
    selections: [WordSelection; 2],
    profiles: [[f32; 4]; 2],
    /// The German nouns with their distances from the English one, the nearest first.
    nearest: Vec<(String, f32)>,
}

pub struct HeterogeneityLesson {
    words: [String; 2],
    is_revealed: bool,
    compared: Memo<Input, Compared>,
}

impl Default for HeterogeneityLesson {
    fn default() -> Self {
        Self {
            words: ["dog".into(), "Wasser".into()],
            is_revealed: false,
            compared: Memo::default(),
        }
    }
}

/// Parses `subject | verb | object`, where the object may be missing. A noun ends its part, but
/// for another noun in brackets, which modifies it as the words before it do.
fn parse(clause: &str) -> Option<Vec<ParsedWord<String>>> {
    let parts: Vec<Vec<&str>> =
        clause.split('|').map(|part| part.split_whitespace().collect()).collect();
    if !(2..=3).contains(&parts.len()) || parts[1].len() != 1 {
        return None;
    }
    let (verb, mut words) = (parts[0].len(), Vec::new());
    for (part, role) in parts.iter().zip(["nsubj", "root", "obj"]) {
        let (start, noun) = (words.len(), part.iter().rposition(|word| !word.starts_with('('))?);
        for (at, word) in part.iter().enumerate() {
            let (tag, relation, head) = match role {
                "root" => ("VERB", role, None),
                _ if at == noun => ("NOUN", role, Some(verb)),
                _ if at > noun => ("NOUN", "nmod", Some(start + noun)),
                _ => ("ADJ", "amod", Some(start + noun)),
            };
            let (form, head) = (word.trim_matches(['(', ')']).to_owned(), head.map(|at| at as u32));
            words.push(ParsedWord {
                gender: None,
                form,
                lemma: String::new(),
                tag: tag.into(),
                relation: relation.into(),
                head,
            });
        }
    }
    Some(words)
}

fn compare((text, words): &Input, progress: &Progress) -> Result<Compared> {
    let mut builder = CorpusBuilder::comparable(text::language(0), text::language(1));
    for (number, line) in text::lines(text)? {
        let parsed =
            text::split_language(line).and_then(|(side, clause)| Some((side, parse(clause)?)));
        let (side, clause) = parsed
            .ok_or_else(|| hint(number, "it is not a clause", "en: old dog | bites | ball"))?;
        let forms: Vec<&str> = clause.iter().map(|word| &*word.form).collect();
        builder.push_parsed(side, &forms.join(" "), &clause)?;
    }
    let corpus = builder.finish(progress)?;
    let sides = [corpus.source(), corpus.target()];
    let all = sides.map(|side| DependencyHeterogeneity::default().profiles(side));
    let profile = |side: usize, phrase: &Phrase| all[side].get(&phrase.words()[0]).copied();
    let select = |side: usize| {
        WordSelection::among(sides[side], &words[side], |phrase| profile(side, phrase).is_some())
    };
    let selections = [select(0)?, select(1)?];
    let profiles = [0, 1].map(|side| profile(side, &selections[side].phrase).unwrap_or_default());
    let away = |word: &String| {
        Some((word.clone(), distance(&profiles[0], &profile(1, &sides[1].phrase(word)?)?)))
    };
    let mut nearest: Vec<_> = selections[1].options.iter().filter_map(away).collect();
    nearest.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    nearest.truncate(3);
    Ok(Compared { selections, profiles, nearest })
}

impl Lesson for HeterogeneityLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Heterogeneity",
            title: "Translations are equally choosy about their partners",
            idea: "No dictionary this time. For each role of a noun, divide its different partners \
                   by all its partners: 1 means a new one every time, 0 that it never has the role.",
            task: "Try the German nouns until one fits dog. With thousands of nouns, how far would four \
                   numbers get you?",
            paper: "Yu and Tsujii (2009), Extracting bilingual dictionary from comparable corpora \
                    with dependency heterogeneity",
            notation: "After en: or de:, subject | verb | object. A noun in brackets modifies the \
                       one before it.",
            text: include_str!("../../../../assets/lessons/heterogeneity.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.words.clone());
        let Some(found) = compute_live(ui, state, &mut self.compared, input, compare) else {
            return;
        };
        ui.spacing_mut().item_spacing.x = 16.0;
        let before = self.words[0].clone();
        ui.columns(2, |columns| {
            for (side, ui) in columns.iter_mut().enumerate() {
                ui.horizontal(|ui| {
                    word_menu(
                        ui,
                        ["English", "German"][side],
                        &found.selections[side],
                        &mut self.words[side],
                    )
                });
                bars(
                    ui,
                    &found.selections[side].word,
                    RATIOS.into_iter().zip(found.profiles[side]),
                );
            }
        });
        self.is_revealed &= self.words[0] == before;
        ui.separator();
        ui.columns_const(|[left, right]| {
            let apart = distance(&found.profiles[0], &found.profiles[1]);
            Text::new(&format!("Distance: {apart:.2}"))
                .size(scaled(left, 26.0))
                .strong()
                .line(left);
            left.weak("The smaller, the more alike.");
            let nearest = found.nearest.iter().map(|(noun, distance)| (&**noun, *distance));
            if reveal(right, "Show the nearest nouns", &mut self.is_revealed) {
                bars(right, &format!("Nearest to {}", found.selections[0].word), nearest);
            }
        });
    }
}
