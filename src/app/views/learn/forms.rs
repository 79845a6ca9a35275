//! The lesson on dictionary forms. It ranks a word's translations twice by the same measure: with
//! each spelling counted as a word of its own, and with the inflections of a word counted together.

use egui::Ui;

use super::parts::{compute_live, ranking, reveal, scaled, word_menu};
use super::text::{self, WordSelection};
use super::{About, Lesson};
use crate::app::widgets::{Text, counted};
use crate::app::{Memo, State};
use crate::corpus::{CorpusBuilder, Side};
use crate::methods::{Candidate, Guidance, Method};
use crate::{Progress, Result};

const TOP: usize = 4;

/// The text and the word.
type Input = (String, String);

struct Counted {
    selection: WordSelection,
    as_written: Ranked,
    gathered: Ranked,
    /// The forms of the word and of its best translation, as in `wheel = wheel, wheels`.
    forms: Vec<String>,
}

/// One way of counting: the lines that hold the word, and its best translations.
struct Ranked {
    lines: usize,
    candidates: Vec<Candidate>,
}

pub struct FormsLesson {
    word: String,
    is_revealed: bool,
    counted: Memo<Input, Counted>,
}

impl Default for FormsLesson {
    fn default() -> Self {
        Self { word: "wheel".into(), is_revealed: false, counted: Memo::default() }
    }
}

fn forms(side: &Side, word: &str) -> Option<String> {
    let vocabulary = side.vocabulary();
    Some(format!("{word} = {}", vocabulary.written_forms(vocabulary.find(word)?).join(", ")))
}

fn count((text, word): &Input, progress: &Progress) -> Result<Counted> {
    let rows = text::rows::<2>(text)?;
    let gathered = text::corpus(&rows, [0, 1], progress)?;
    // A language with no name has no rules of inflection, so each spelling stays a word of its own.
    let mut builder = CorpusBuilder::parallel("und".parse()?, "mis".parse()?);
    rows.iter().try_for_each(|[source, target]| builder.push_pair(source, target).map(drop))?;
    let as_written = builder.finish(progress)?;
    let selection = WordSelection::new(gathered.source(), word)?;
    let rank = |corpus| -> Result<Ranked> {
        let method = Method::Dice(Default::default());
        let candidates = selection.ranked(corpus, &method, &Guidance::default(), TOP, progress)?;
        let found = corpus.source().vocabulary().find(&selection.word);
        Ok(Ranked {
            lines: found.map_or(0, |word| corpus.source().postings(word).len()),
            candidates,
        })
    };
    let (as_written, together) = (rank(&as_written)?, rank(&gathered)?);
    let best = together.candidates.first().and_then(|best| forms(gathered.target(), &best.target));
    let forms = forms(gathered.source(), &selection.word).into_iter().chain(best).collect();
    Ok(Counted { selection, as_written, gathered: together, forms })
}

fn column(ui: &mut Ui, title: &str, word: &str, ranked: &Ranked) {
    ranking(ui, title, &ranked.candidates);
    Text::new(&format!("{word} stands in {}.", counted(ranked.lines, "line"))).weak().show(ui);
}

impl Lesson for FormsLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Forms",
            title: "Inflection scatters the evidence",
            idea: "To a computer, Rad, Rades and Räder are three words, each too rare to stand out. \
                   Counted under one dictionary form, they add up. The bars show the share of their \
                   lines that two words have in common.",
            task: "Why does a verb come first for “wheel”? Say what will happen when the forms are \
                   gathered, and then try it.",
            paper: "Sahlgren and Karlgren (2005) and Hjelm (2006) both lemmatise their text before \
                    they count",
            notation: text::PAIRS,
            text: include_str!("../../../../assets/lessons/forms.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.word.clone());
        let Some(found) = compute_live(ui, state, &mut self.counted, input, count) else { return };
        let (word, before) = (&found.selection.word, self.word.clone());
        ui.horizontal(|ui| word_menu(ui, "Word", &found.selection, &mut self.word));
        self.is_revealed &= self.word == before;
        ui.spacing_mut().item_spacing.x = scaled(ui, 24.0);
        ui.columns_const(|[left, right]| {
            column(left, "As written", word, &found.as_written);
            if reveal(right, "Gather the forms", &mut self.is_revealed) {
                column(right, "By dictionary form", word, &found.gathered);
            }
        });
        if self.is_revealed {
            ui.separator();
            found.forms.iter().for_each(|forms| drop(Text::new(forms).show(ui)));
        }
    }
}
