//! Selects the two wanted languages among the columns of a file.
//!
//! Units come in from a reader, and go on with the columns of their source and target. Where columns
//! name no language, the first units are held back for `guess`. Units are also held back while
//! only another variant of a wanted language has been seen, as the wanted one may still come.

use super::guess::{self, Guess};
use super::opened::Opened;
use crate::formats::common::column_content::Content;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Findings, LeftOut, Role, Unit, Units};
use crate::formats::model::variants::{self, Fit};
use crate::text::Lang;
use crate::{Error, Result};

/// So many units are held back to guess from.
const SAMPLE: usize = 300;
/// After so many units without the wanted variant, another one stands in for it.
const MOST_HELD: usize = 100_000;
/// A note names at most so many columns.
const COLUMNS_NAMED: usize = 12;

/// What a note calls the units that have only one of the two languages.
pub const ONE_SIDED: &str = "entries with an empty side";

/// What became of one input.
#[derive(Debug, Default)]
pub struct Outcome {
    /// Units that had both languages.
    pub pairs: usize,
    /// Units that had only one of them.
    pub one_sided: usize,
    /// Whether it has columns for both languages, be they empty.
    pub has_both: bool,
    pub languages: Vec<Lang>,
    /// The headings of a table that has them.
    pub headings: Vec<String>,
    /// The columns of a table that hold something and serve as neither side.
    pub left_out: Vec<LeftOut>,
    /// Sentences for the user, each naming the file.
    pub notes: Vec<String>,
}

/// Takes a unit with the columns of its source and its target, of which one may be missing.
pub type TakeSelected<'a> = &'a mut dyn FnMut(&Unit, [Option<usize>; 2]) -> Result<()>;

/// Reads a file with several languages, for the `wanted` source and target.
pub fn read(
    opened: Opened,
    input: &Input,
    wanted: [Lang; 2],
    take: TakeSelected<'_>,
) -> Result<Outcome> {
    let mut selector = Selector {
        input,
        wanted,
        take,
        held: Vec::new(),
        guess: None,
        columns: Vec::new(),
        best: [Fit::None; 2],
        is_settled: false,
        stand_ins: [None; 2],
        pairs: 0,
        one_sided: 0,
        other_variants: 0,
    };
    let mut push = |columns: &[Column], unit: &Unit| selector.push(columns, unit);
    let mut units = Units::new(&wanted, &mut push);
    opened.read_units(input, &mut units)?;
    let found = units.found;
    selector.settle_guess(&found.columns);
    selector.release()?;
    Ok(selector.outcome(found))
}

const NAME_THE_COLUMNS: &str = "name each column's language: in the Corpus view, or as in \
                                :columns=en,de after the path";

impl Outcome {
    /// Names the columns that were left out. A reader of entries `keeps_fields`.
    pub fn note_columns(&mut self, input: &Input, keeps_fields: bool) {
        let names = self.names_left_out(keeps_fields);
        if !names.is_empty() {
            self.notes.push(format!("{}: left out {names}.", input.path.display()));
        }
    }

    fn names_left_out(&self, keeps_fields: bool) -> String {
        let lost = self.left_out.iter().filter(|column| !(keeps_fields && column.is_field));
        let names: Vec<&str> = lost.map(|column| column.name.as_str()).collect();
        match names.split_at_checked(COLUMNS_NAMED) {
            Some((named, more @ [_, ..])) => {
                format!("{} and {} more", named.join(", "), more.len())
            }
            _ => names.join(", "),
        }
    }

    /// Why `input` gave no pair.
    pub fn refusal(&self, input: &Input, wanted: [Lang; 2]) -> Error {
        let [from, to] = wanted.map(|language| language.name());
        let lacks_columns = !self.has_both && self.languages.len() < 2;
        let error = if lacks_columns && !(self.headings.is_empty() && self.left_out.is_empty()) {
            let has = if self.headings.is_empty() {
                self.names_left_out(false)
            } else {
                self.headings.join(", ")
            };
            Error::new(format!("it lacks a column for {from} or for {to}; it has {has}"))
                .with_remedy(format!("Add the column, or {NAME_THE_COLUMNS}."))
        } else if self.has_both || self.languages.is_empty() {
            Error::new(format!("it holds no pair of {from} and {to}")).with_remedy(
                "Check that it has translations, and that each stands beside its source.",
            )
        } else {
            let has = languages::listed(&self.languages);
            Error::new(format!("it holds no pair of {from} and {to}; it has {has}"))
                .with_remedy(format!("Choose from those, or {NAME_THE_COLUMNS}."))
        };
        error.in_file(&input.path)
    }
}

/// What is known of a column.
#[derive(Clone, Copy)]
struct Rated {
    language: Option<Lang>,
    /// How well it serves as the source and as the target.
    fits: [Fit; 2],
    /// The first column in its language, of which it holds synonyms if it is another.
    first: usize,
    is_filled: bool,
    /// What its first cells hold, if its language had to be guessed.
    content: Content,
}

struct Selector<'a> {
    input: &'a Input,
    wanted: [Lang; 2],
    take: TakeSelected<'a>,
    held: Vec<Unit>,
    guess: Option<Guess>,
    columns: Vec<Rated>,
    /// The best fit of any column that has held text.
    best: [Fit; 2],
    /// Whether it no longer waits for the wanted variants.
    is_settled: bool,
    /// Another variant that was read for each side.
    stand_ins: [Option<Lang>; 2],
    pairs: usize,
    one_sided: usize,
    /// Units that were skipped because they have a side only in another variant.
    other_variants: usize,
}

impl Selector<'_> {
    fn must_guess(&self, columns: &[Column]) -> bool {
        self.guess.is_none()
            && self.input.columns.is_empty()
            && columns.iter().any(guess::is_nameless)
    }

    fn push(&mut self, columns: &[Column], unit: &Unit) -> Result<()> {
        if self.must_guess(columns) {
            self.held.push(unit.clone());
            if self.held.len() >= SAMPLE {
                self.settle_guess(columns);
            }
            return Ok(());
        }
        self.rate(columns);
        self.observe(unit);
        let waits = self.best.iter().any(|best| best.serves() && !best.is_wanted());
        if waits && !self.is_settled && self.held.len() < MOST_HELD {
            self.held.push(unit.clone());
            return Ok(());
        }
        self.is_settled |= waits;
        self.release()?;
        self.pass_on(unit)
    }

    fn settle_guess(&mut self, columns: &[Column]) {
        if !self.must_guess(columns) {
            return self.rate(columns);
        }
        self.guess = Some(guess::guess(columns, &self.held, self.wanted, &self.input.path));
        self.columns.clear();
        self.rate(columns);
        let held = std::mem::take(&mut self.held);
        held.iter().for_each(|unit| self.observe(unit));
        for (at, rated) in
            self.columns.iter_mut().enumerate().filter(|(at, _)| guess::is_nameless(&columns[*at]))
        {
            rated.content = Content::of(&guess::texts_of(at, &held));
        }
        self.held = held;
    }

    fn release(&mut self) -> Result<()> {
        if self.held.is_empty() {
            return Ok(());
        }
        // A tag that names no script may hide the wrong one.
        let first = &self.held[..self.held.len().min(SAMPLE)];
        for (at, rated) in self.columns.iter_mut().enumerate() {
            for side in 0..2 {
                if rated.fits[side] == Fit::Broader
                    && variants::is_in_another_script(
                        &guess::texts_of(at, first).concat(),
                        self.wanted[side],
                    )
                {
                    rated.fits[side] = Fit::None;
                }
            }
        }
        let filled = || self.columns.iter().filter(|rated| rated.is_filled);
        self.best =
            [0, 1].map(|side| filled().map(|rated| rated.fits[side]).max().unwrap_or(Fit::None));
        std::mem::take(&mut self.held).iter().try_for_each(|unit| self.pass_on(unit))
    }

    fn rate(&mut self, columns: &[Column]) {
        let [from, to] = self.wanted;
        for (at, column) in columns.iter().enumerate().skip(self.columns.len()) {
            let mut guessed = self.guess.iter().flat_map(|guess| &guess.languages);
            let language = match self.input.columns.is_empty() {
                true => column
                    .language
                    .or(guessed.find_map(|&(of, language)| (of == at).then_some(language))),
                false => self.input.columns.get(at).copied().flatten(),
            };
            let fits =
                |language| [variants::fit(language, from, to), variants::fit(language, to, from)];
            let mut fits = language.map_or([Fit::None; 2], fits);
            // Where two variants of one language are wanted, a column serves the one that it is.
            if let Some(side) = (0..2).find(|&side| fits[side] < fits[1 - side]) {
                fits[side] = Fit::None;
            }
            let first = self
                .columns
                .iter()
                .position(|rated| language.is_some() && rated.language == language);
            self.columns.push(Rated {
                language,
                fits,
                first: first.unwrap_or(at),
                is_filled: false,
                content: Content::Text,
            });
        }
    }

    fn observe(&mut self, unit: &Unit) {
        for column in unit.columns() {
            let rated = &mut self.columns[column];
            rated.is_filled = true;
            self.best = [0, 1].map(|side| self.best[side].max(rated.fits[side]));
        }
    }

    fn pass_on(&mut self, unit: &Unit) -> Result<()> {
        let merged;
        let unit = if unit.columns().any(|column| self.columns[column].first != column) {
            merged = unit.with_columns(|column| self.columns[column].first);
            &merged
        } else {
            unit
        };
        let fit = |column: usize, side: usize| self.columns[column].fits[side];
        let best = |side: usize, taken: Option<usize>| {
            let least = self.best[side].least_beside();
            (unit.columns())
                .filter(|&column| fit(column, side) >= least && Some(column) != taken)
                .min_by_key(|&column| std::cmp::Reverse(fit(column, side)))
        };
        let source = best(0, None);
        let selected = [source, best(1, source)];
        let has_a_variant = |side: usize| {
            let is_one = |language| {
                languages::same(language, self.wanted[side])
                    && !variants::is_transcription(language.as_str())
            };
            unit.columns().any(|column| {
                Some(column) != selected[1 - side]
                    && self.columns[column].language.is_some_and(is_one)
            })
        };
        match selected {
            [Some(_), Some(_)] => self.pairs += 1,
            _ if has_a_variant(0) && has_a_variant(1) => self.other_variants += 1,
            _ => self.one_sided += 1,
        }
        for (side, column) in selected.into_iter().enumerate() {
            if let Some(column) = column.filter(|&column| fit(column, side) == Fit::Sibling) {
                self.stand_ins[side] = self.columns[column].language;
            }
        }
        (self.take)(unit, selected)
    }

    /// The columns of a table that hold something and serve as neither side.
    fn left_out(&self, found: &Findings) -> Vec<LeftOut> {
        let is_table = found.header.is_some() && !found.has_languages_in_rows;
        let unused = (self.columns.iter().zip(&found.columns).enumerate())
            .filter(|(_, (rated, _))| is_table && rated.is_filled && self.input.columns.is_empty())
            .filter(|(_, (rated, _))| {
                (0..2).all(|side| rated.fits[side] < self.best[side].least_beside())
            });
        let describe = |(at, (rated, column)): (usize, (&Rated, &Column))| {
            let name = if column.name.is_empty() {
                (at + 1).to_string()
            } else {
                format!("“{}”", column.name)
            };
            let content =
                rated.content.name().map(|content| format!(" ({content})")).unwrap_or_default();
            let is_comment =
                at == 2 && found.header == Some(false) && rated.content != Content::Numbers;
            LeftOut {
                name: format!("column {name}{content}"),
                is_field: column.role == Role::Other || is_comment,
            }
        };
        let named = found.left_out.iter().map(|column| match column.name.starts_with("column ") {
            true => column.clone(),
            false => LeftOut { name: format!("column “{}”", column.name), ..*column },
        });
        let mut all: Vec<LeftOut> = Vec::new();
        for column in unused.map(describe).chain(named) {
            if !all.contains(&column) {
                all.push(column);
            }
        }
        all
    }

    fn outcome(self, found: Findings) -> Outcome {
        let (left_out, mut remarks) = (self.left_out(&found), found.remarks);
        if self.guess.is_some_and(|guess| guess.is_swapped) {
            let [from, to] = self.wanted.map(|language| language.name());
            remarks.push(format!(
                "it seems to have {to} first and {from} second, and was read so. If that is wrong, \
                 {NAME_THE_COLUMNS}"
            ));
        }
        for (wanted, stand_in) in self.wanted.iter().zip(self.stand_ins) {
            remarks.extend(stand_in.map(|read| format!("{read} was read where it lacks {wanted}")));
        }
        let counts = [
            (ONE_SIDED, self.one_sided),
            (
                "entries that have only another script or variant of the language",
                self.other_variants,
            ),
        ];
        let skipped = found.skipped.into_iter().chain(counts).filter(|(_, count)| *count > 0);
        remarks.extend(skipped.map(|(what, count)| format!("skipped {what}: {count}")));
        let mut languages: Vec<Lang> =
            self.columns.iter().filter_map(|rated| rated.language).collect();
        languages.sort();
        languages.dedup();
        let path = self.input.path.display();
        Outcome {
            pairs: self.pairs,
            one_sided: self.one_sided,
            has_both: (0..2).all(|side| self.columns.iter().any(|rated| rated.fits[side].serves())),
            languages,
            headings: (found.columns.into_iter().map(|column| column.name))
                .filter(|name| found.header == Some(true) && !name.is_empty())
                .collect(),
            left_out,
            notes: remarks.iter().map(|clause| format!("{path}: {clause}.")).collect(),
        }
    }
}
