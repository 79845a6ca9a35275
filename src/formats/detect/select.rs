//! Selects the two wanted languages among the columns of a file.
//!
//! Units come in from a reader, and go on with the columns of their source and target. Where columns
//! name no language, the first units are held back, and their text and the file's name decide.

use super::opened::Opened;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Role, Unit, Units};
use crate::text::Lang;
use crate::{Error, Result};

/// So many units are held back to guess from.
const SAMPLE: usize = 300;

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
        guessed: None,
        swapped: false,
        fits: Vec::new(),
        pairs: 0,
        one_sided: 0,
    };
    let mut push = |columns: &[Column], unit: &Unit| selector.push(columns, unit);
    let mut units = Units::new(&wanted, &mut push);
    opened.read_units(input, &mut units)?;
    let found = units.found;
    selector.release(&found.columns)?;

    let mut remarks = found.remarks;
    if selector.swapped {
        let [from, to] = wanted.map(|language| language.name());
        remarks.push(format!(
            "it seems to have {to} first and {from} second, and was read so. If that is wrong, \
             {NAME_THE_COLUMNS}"
        ));
    }
    let skipped = found.skipped.into_iter().chain([(ONE_SIDED, selector.one_sided)]);
    remarks.extend(skipped.filter(|(_, n)| *n > 0).map(|(what, n)| format!("skipped {what}: {n}")));
    let mut languages: Vec<Lang> =
        (0..found.columns.len()).filter_map(|at| selector.language(&found.columns, at)).collect();
    languages.sort();
    languages.dedup();
    Ok(Outcome {
        pairs: selector.pairs,
        one_sided: selector.one_sided,
        has_both: (0..2).all(|side| selector.fits.iter().any(|fit| fit[side] > 0)),
        languages,
        headings: (found.columns.into_iter().map(|column| column.name))
            .filter(|name| found.header == Some(true) && !name.is_empty())
            .collect(),
        notes: remarks
            .iter()
            .map(|clause| format!("{}: {clause}.", input.path.display()))
            .collect(),
    })
}

const NAME_THE_COLUMNS: &str = "name each column's language: in the Corpus view, or as in \
                                :columns=en,de after the path";

impl Outcome {
    /// Why `input` gave no pair.
    pub fn refusal(&self, input: &Input, wanted: [Lang; 2]) -> Error {
        let [from, to] = wanted.map(|language| language.name());
        let error = if !self.has_both && self.languages.len() < 2 && !self.headings.is_empty() {
            let headings = self.headings.join(", ");
            Error::new(format!("it lacks a column for {from} or for {to}; it has {headings}"))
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

struct Selector<'a> {
    input: &'a Input,
    wanted: [Lang; 2],
    take: TakeSelected<'a>,
    held: Vec<Unit>,
    /// The languages given to columns that name none, once that is settled.
    guessed: Option<Vec<(usize, Lang)>>,
    swapped: bool,
    /// How well each column serves as the source and as the target.
    fits: Vec<[u8; 2]>,
    pairs: usize,
    one_sided: usize,
}

impl Selector<'_> {
    fn language(&self, columns: &[Column], at: usize) -> Option<Lang> {
        if !self.input.columns.is_empty() {
            return self.input.columns.get(at).copied().flatten();
        }
        let guessed = self.guessed.iter().flatten().find(|(column, _)| *column == at);
        columns[at].language.or(guessed.map(|(_, language)| *language))
    }

    fn must_guess(&self, columns: &[Column]) -> bool {
        self.guessed.is_none() && self.input.columns.is_empty() && columns.iter().any(is_nameless)
    }

    fn push(&mut self, columns: &[Column], unit: &Unit) -> Result<()> {
        if !self.must_guess(columns) {
            self.rate(columns);
            return self.pass_on(unit);
        }
        self.held.push(unit.clone());
        if self.held.len() == SAMPLE { self.release(columns) } else { Ok(()) }
    }

    fn release(&mut self, columns: &[Column]) -> Result<()> {
        if self.must_guess(columns) {
            self.guessed = Some(self.guess(columns));
            self.fits.clear();
        }
        self.rate(columns);
        std::mem::take(&mut self.held).iter().try_for_each(|unit| self.pass_on(unit))
    }

    fn rate(&mut self, columns: &[Column]) {
        let [from, to] = self.wanted;
        for at in self.fits.len()..columns.len() {
            let fits =
                |language| [languages::fit(language, from, to), languages::fit(language, to, from)];
            self.fits.push(self.language(columns, at).map_or([0, 0], fits));
        }
    }

    fn pass_on(&mut self, unit: &Unit) -> Result<()> {
        let best = |side: usize, taken: Option<usize>| {
            (unit.cells().map(|(column, _)| column))
                .filter(|&column| self.fits[column][side] > 0 && Some(column) != taken)
                .min_by_key(|&column| std::cmp::Reverse(self.fits[column][side]))
        };
        let source = best(0, None);
        let selected = [source, best(1, source)];
        match selected {
            [Some(_), Some(_)] => self.pairs += 1,
            _ => self.one_sided += 1,
        }
        (self.take)(unit, selected)
    }

    /// Gives the wanted languages to the columns that name none: in the file's order, unless its
    /// text or its name says otherwise.
    fn guess(&mut self, columns: &[Column]) -> Vec<(usize, Lang)> {
        let free = nameless_text(columns, &self.held);
        let [from, to] = self.wanted;
        let role_of = |wanted: Lang| {
            let fits =
                |column: &&Column| column.language.is_some_and(|l| languages::same(l, wanted));
            columns.iter().find(fits).map(|column| column.role)
        };
        let mut proposed = match (&free[..], role_of(from), role_of(to)) {
            ([a, b, ..], from_role, to_role) => {
                let rather = |first: Lang, second: Lang| {
                    languages::is_rather(&a.text, first, second)
                        && languages::is_rather(&b.text, second, first)
                };
                let by_name = languages::pair_in_name(&self.input.path)
                    .is_some_and(|[a, b]| languages::same(a, to) && languages::same(b, from));
                self.swapped = from_role == Some(Role::Target)
                    || to_role == Some(Role::Source)
                    || rather(to, from)
                    || by_name && !rather(from, to);
                if self.swapped { vec![(a, to), (b, from)] } else { vec![(a, from), (b, to)] }
            }
            ([only], Some(_), None) => vec![(only, to)],
            ([only], None, Some(_)) => vec![(only, from)],
            _ => Vec::new(),
        };
        let refuted = |(sample, language): &(&Sample, Lang)| {
            sample.is_prose && languages::found_instead(&sample.text, *language).is_some()
        };
        if proposed.is_empty() || proposed.iter().any(refuted) {
            self.swapped = false;
            proposed = free
                .iter()
                .filter_map(|sample| Some((sample, languages::guess(&sample.text)?)))
                .collect();
        }
        proposed.into_iter().map(|(sample, language)| (sample.column, language)).collect()
    }
}

fn is_nameless(column: &Column) -> bool {
    column.language.is_none() && column.role != Role::Other
}

/// The first texts of a column.
pub struct Sample {
    pub column: usize,
    pub text: String,
    /// Whether they are sentences. The language of a word list is too hard to tell for certain.
    is_prose: bool,
}

/// The columns that name no language and hold words, not numbers or ids; the likeliest first.
pub fn nameless_text(columns: &[Column], units: &[Unit]) -> Vec<Sample> {
    let is_code = |text: &&&str| {
        !text.contains(char::is_alphabetic)
            || text.is_ascii() && !text.contains(' ') && text.contains(|c: char| c.is_ascii_digit())
    };
    let mut samples = Vec::new();
    for (column, described) in
        columns.iter().enumerate().filter(|(_, described)| is_nameless(described))
    {
        let texts: Vec<&str> = units.iter().flat_map(|unit| unit.texts(column)).collect();
        let has_words = texts.iter().filter(is_code).count() * 10 < texts.len() * 8;
        if has_words || described.role != Role::Unknown || columns.len() == 2 {
            let mut text = texts.join(" ");
            let is_prose = text.len() > 30 * texts.len();
            text.truncate(text.floor_char_boundary(languages::SAMPLE));
            samples.push(Sample { column, text, is_prose });
        }
    }
    samples.sort_by_key(|sample| columns[sample.column].role);
    samples
}
