//! Puts each value of one unit in its place, and makes a piece of an entry for each source term.
//!
//! A value goes where its scope and its meaning say: a definition under the target language is the
//! sense's definition in that language, a gender in a table's row is the translation's, and so on.
//! Sentences are paired only where the file pairs them.

use std::collections::BTreeMap;

use super::report::{Fate, ImportReport};
use super::vocabulary::{Heading, Vocabulary};
use crate::formats::common::field_names::{self, Meaning, TBX_STATUS, TERM_SOURCE};
use crate::formats::common::ids::unless_default;
use crate::formats::common::lexicon_table::Column;
use crate::formats::model::detail::{Detail, Key, Scope, Structure};
use crate::formats::model::entry::{
    CrossReference, Entry, Example, Field, Id, Level, PART_OF_SPEECH_TEXT, Property, Relation,
    Sense, Translation, UsageStatus, split_list,
};
use crate::formats::model::unit::Unit;
use crate::text::{Lang, PartOfSpeech};

/// An entry with one sense at most, and what is needed to merge it with others.
#[derive(Clone, Default)]
pub struct Piece {
    pub entry: Entry,
    pub homograph: String,
    pub position: Option<u32>,
    pub anchors: Vec<String>,
    pub links: Vec<(Relation, String)>,
}

/// A term of the unit. A translation uses only the id and the headword of its entry.
struct Slot {
    cell: usize,
    /// [`Level::Entry`] for a source term, and [`Level::Translation`] for a target term.
    side: Level,
    piece: Piece,
    examples: Vec<Example>,
}

/// A [`Scope`], once the two languages are known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Concept,
    Row,
    Side(Level),
    /// An index into the slots.
    Term(usize),
}

/// The cells of a table's row that list its examples.
#[derive(Default)]
struct ExampleLists {
    sources: Vec<String>,
    targets: Vec<String>,
    levels: Vec<String>,
    values: BTreeMap<Property, Vec<String>>,
}

/// A unit while it is interpreted.
pub struct Concept<'a> {
    unit: &'a Unit,
    source: usize,
    target: Option<usize>,
    has_translations: bool,
    /// Whether the file's headwords are being read as translations.
    pub is_reversed: bool,
    /// In the order of their cells.
    slots: Vec<Slot>,
    sense: Sense,
    lists: ExampleLists,
}

impl<'a> Concept<'a> {
    pub fn new(unit: &'a Unit, source: usize, target: Option<usize>) -> Self {
        let mut concept = Self {
            unit,
            source,
            // A sense with no translation may still be defined in the target language.
            target: target.or(unit.target_column.filter(|_| unit.headword_column == Some(source))),
            has_translations: target.is_some(),
            is_reversed: target.is_some() && unit.headword_column == target,
            slots: Vec::new(),
            sense: Sense::default(),
            lists: ExampleLists::default(),
        };
        for (cell, (column, text)) in unit.cells().enumerate() {
            if let Some(side) = concept.side_of(column) {
                let piece = Piece { entry: Entry::new(text), ..Piece::default() };
                concept.slots.push(Slot { cell, side, piece, examples: Vec::new() });
            }
        }
        concept
    }

    pub fn read_details(&mut self, vocabulary: &mut Vocabulary, report: &mut ImportReport) {
        // A row's part of speech only fills in for those of its sides, so it comes last.
        let mut row_part_of_speech = None;
        for Detail { scope, key, value } in &self.unit.details {
            let Some(place) = self.place_of(*scope) else { continue };
            match key {
                Key::Named(name) if place == Place::Row => match vocabulary.heading(name) {
                    Heading::Ours(Column::PartOfSpeech)
                    | Heading::Other(None, Meaning::Property(Property::PartOfSpeech)) => {
                        row_part_of_speech = Some(value);
                    }
                    Heading::Ours(column) => self.read_column(&column, name, value, report),
                    Heading::Other(level, meaning) => {
                        let place = level.map_or(place, |level| self.place_of_level(level));
                        self.read_named(place, meaning, name, value, report);
                    }
                },
                Key::Named(name) => match vocabulary.meaning(name) {
                    Meaning::Property(own @ Property::Own(_)) if vocabulary.is_declared(name) => {
                        self.put_or_report(place, &own, name, value, report);
                    }
                    meaning => self.read_named(place, meaning, name, value, report),
                },
                Key::Property(property) => {
                    self.put_or_report(place, property, property.label(), value, report);
                }
                Key::Field(field) => self.read_field(field, &field.name(&[]), value, report),
                Key::Unsupported(name) => report.count(name, Fate::NotKept),
                Key::Comment(column) if self.side_of(*column).is_some() => {}
                Key::Comment(_) => drop(self.put(Place::Row, &Property::Note, value)),
                Key::Declaration => vocabulary.declare(value),
                Key::Anchor => {
                    self.sources(place).for_each(|piece| piece.anchors.push(value.clone()))
                }
                Key::Link(_) if self.is_reversed => report.count("cross-references", Fate::NotKept),
                Key::Link(relation) => {
                    self.sources(place)
                        .for_each(|piece| piece.links.push((*relation, value.clone())));
                }
                Key::Structure(structure) => self.read_structure(place, *structure, value, report),
            }
        }
        if let Some(value) = row_part_of_speech {
            self.read_row_part_of_speech(value, report);
        }
        self.read_example_lists();
        self.read_examples();
    }

    fn side_of(&self, column: usize) -> Option<Level> {
        (column == self.source)
            .then_some(Level::Entry)
            .or((Some(column) == self.target).then_some(Level::Translation))
    }

    /// There is none for what is said in a third language.
    fn place_of(&self, scope: Scope) -> Option<Place> {
        match scope {
            Scope::Concept => Some(Place::Concept),
            Scope::Row => Some(Place::Row),
            Scope::Language(column) => self.side_of(column).map(Place::Side),
            Scope::Term(cell) => {
                self.slots.binary_search_by_key(&cell, |slot| slot.cell).ok().map(Place::Term)
            }
        }
    }

    /// The place of a level of the file's own entries.
    fn place_of_level(&self, level: Level) -> Place {
        match level {
            Level::Sense | Level::Example => Place::Concept,
            side if self.is_reversed => Place::Side(side.reversed()),
            side => Place::Side(side),
        }
    }

    fn side_at(&self, place: Place) -> Option<Level> {
        match place {
            Place::Side(side) => Some(side),
            Place::Term(at) => Some(self.slots[at].side),
            Place::Concept | Place::Row => None,
        }
    }

    /// The terms of `side` that `place` takes in.
    fn slots_at(&mut self, place: Place, side: Level) -> impl Iterator<Item = &mut Slot> {
        let slots = match place {
            Place::Term(at) => &mut self.slots[at..=at],
            Place::Side(other) if other != side => &mut [],
            _ => &mut self.slots[..],
        };
        slots.iter_mut().filter(move |slot| slot.side == side)
    }

    fn sources(&mut self, place: Place) -> impl Iterator<Item = &mut Piece> {
        self.slots_at(place, Level::Entry).map(|slot| &mut slot.piece)
    }

    /// The field that a property at `place` stands for.
    fn field_at(&self, place: Place, property: &Property) -> Field {
        let side = self.side_at(place);
        let level = match property {
            Property::Definition if side == Some(Level::Translation) => {
                return Field::new(Level::Sense, Property::TargetDefinition);
            }
            Property::Definition | Property::TargetDefinition => Level::Sense,
            Property::Label | Property::Subject | Property::Source => Level::Sense,
            Property::Note | Property::Own(_) if place == Place::Concept => Level::Sense,
            Property::PartOfSpeech | Property::References(_) => side.unwrap_or(Level::Entry),
            Property::InflectedForms | Property::Variants | Property::Abbreviation => {
                side.unwrap_or(Level::Entry)
            }
            _ => side.unwrap_or(if self.has_translations {
                Level::Translation
            } else {
                Level::Entry
            }),
        };
        Field::new(level, property.clone())
    }

    /// Adds a value, and gives the field that took it, if one could.
    fn put(&mut self, place: Place, property: &Property, value: &str) -> Option<Field> {
        let field = self.field_at(place, property);
        let is_kept = match (field.level, &field.property) {
            (Level::Sense, property) => self.sense.add(property, value),
            (Level::Entry, &Property::References(relation)) => {
                let references = split_list(value).into_iter().filter(|text| !text.is_empty());
                let references = references.map(|headword| CrossReference { relation, headword });
                self.sources(place)
                    .for_each(|piece| piece.entry.references.extend(references.clone()));
                true
            }
            (side, property) => {
                let mut slots = self.slots_at(place, side).peekable();
                slots.peek().is_some()
                    && slots.all(|slot| slot.piece.entry.headword.add(property, value))
            }
        };
        is_kept.then_some(field)
    }

    /// Like [`Self::put`], but a value that its pick list lacks goes into an own field, and the
    /// report says so.
    fn put_or_report(
        &mut self,
        place: Place,
        property: &Property,
        name: &str,
        value: &str,
        report: &mut ImportReport,
    ) -> Option<Field> {
        let field = self.put(place, property, value);
        if field.is_none() {
            let is_pick =
                matches!(property, Property::PartOfSpeech | Property::Gender | Property::Status);
            let instead = field_names::own_field_instead(property, name);
            let kept = if is_pick { self.put(place, &instead, value) } else { None };
            report.count(name, kept.map_or(Fate::NotKept, Fate::NotInPickList));
        }
        field
    }

    /// Reads a value that another tool has under `name`.
    fn read_named(
        &mut self,
        place: Place,
        meaning: Meaning,
        name: &str,
        value: &str,
        report: &mut ImportReport,
    ) {
        let (property, stored) = match meaning {
            Meaning::Context => return self.read_context(place, name, value, report),
            Meaning::Flag(status) => match field_names::is_yes(value) {
                Some(true) => (Property::Status, status.name()),
                Some(false) => return,
                None => (field_names::own_field(name), value),
            },
            Meaning::Property(Property::Source) if matches!(place, Place::Term(_)) => {
                (Property::Own(TERM_SOURCE.to_owned()), value)
            }
            Meaning::Property(property) => (property, value),
        };
        let Some(field) = self.put_or_report(place, &property, name, stored, report) else {
            return;
        };
        if let (Property::Status, Ok(status)) = (&property, stored.parse::<UsageStatus>())
            && !stored.to_lowercase().starts_with(status.name())
        {
            report.count(name, Fate::Value { given: value.to_owned(), read_as: status.name() });
            if value.ends_with("-admn-sts") {
                self.put(place, &Property::Own(TBX_STATUS.to_owned()), value);
            }
        } else if matches!(property, Property::Own(_))
            || !name.eq_ignore_ascii_case(field.property.name())
        {
            report.count(name, Fate::Field(field));
        }
    }

    /// Makes an example with one side of a sentence that stands alone.
    fn read_context(&mut self, place: Place, name: &str, value: &str, report: &mut ImportReport) {
        let side = self.side_at(place).unwrap_or(Level::Entry);
        let mut example = Example::default();
        let sentence = if side == Level::Entry { &mut example.source } else { &mut example.target };
        value.clone_into(sentence);
        self.slots_at(place, side).for_each(|slot| slot.examples.push(example.clone()));
        report.count(name, Fate::Example);
    }

    /// Reads a cell of one of our own tables.
    fn read_column(&mut self, column: &Column, name: &str, value: &str, report: &mut ImportReport) {
        match column {
            Column::Field(Field { level: Level::Example, property }) => {
                self.lists.values.insert(property.clone(), split_list(value));
            }
            // The note is about the pair, whichever way round that is read.
            Column::Field(Field { level: Level::Translation, property: Property::Note }) => {
                self.put(Place::Row, &Property::Note, value);
            }
            // Beside two languages, "source" is where a term was found.
            Column::Field(Field { property: Property::Text, .. }) => {
                self.read_named(Place::Row, field_names::meaning(name), name, value, report);
            }
            Column::Field(field) => self.read_field(field, name, value, report),
            Column::Structure(structure) => {
                self.read_structure(Place::Row, *structure, value, report)
            }
            Column::SourceExamples => self.lists.sources = split_list(value),
            Column::TargetExamples => self.lists.targets = split_list(value),
            Column::ExampleLevels => self.lists.levels = split_list(value),
            Column::PartOfSpeech => {}
        }
    }

    fn read_field(&mut self, field: &Field, name: &str, value: &str, report: &mut ImportReport) {
        let property = match &field.property {
            Property::Definition if self.is_reversed => &Property::TargetDefinition,
            Property::TargetDefinition if self.is_reversed => &Property::Definition,
            property => property,
        };
        self.put_or_report(self.place_of_level(field.level), property, name, value, report);
    }

    fn read_structure(
        &mut self,
        place: Place,
        what: Structure,
        value: &str,
        report: &mut ImportReport,
    ) {
        if what != Structure::Concept
            && self.unit.headword_column.is_some_and(|at| at != self.source)
        {
            return;
        }
        let (id, number) = (value.parse::<Id>().ok(), value.parse::<u32>().ok());
        match what {
            Structure::Concept => value.clone_into(&mut self.sense.concept),
            Structure::Homograph => {
                self.sources(place).for_each(|piece| value.clone_into(&mut piece.homograph));
            }
            Structure::Position => self.sources(place).for_each(|piece| piece.position = number),
            Structure::SenseNumber if number.is_some() => self.sense.number = number,
            Structure::SenseId if id.is_some() => self.sense.id = id,
            Structure::EntryId if id.is_some() => {
                self.sources(place).take(1).for_each(|piece| piece.entry.id = id);
            }
            Structure::TranslationId if id.is_some() => {
                let translations = self.slots_at(place, Level::Translation);
                translations.take(1).for_each(|slot| slot.piece.entry.id = id);
            }
            // Another tool's column has one of our headings.
            _ => {
                let meaning = Meaning::Property(field_names::own_field(what.name()));
                self.read_named(place, meaning, what.name(), value, report);
            }
        }
    }

    /// A part of speech that is said of the pair goes to both sides, unless they have their own.
    fn read_row_part_of_speech(&mut self, value: &str, report: &mut ImportReport) {
        let parsed = value.parse::<PartOfSpeech>().ok();
        let terms = || self.slots.iter().map(|slot| &slot.piece.entry.headword);
        let is_said = terms().any(|term| {
            parsed.is_some() && term.part_of_speech == parsed
                || term.fields.get(PART_OF_SPEECH_TEXT).is_some_and(|text| text == value)
        });
        if is_said {
        } else if parsed.is_some() && terms().all(|term| term.part_of_speech.is_none()) {
            self.slots
                .iter_mut()
                .for_each(|slot| slot.piece.entry.headword.part_of_speech = parsed);
        } else if let Some(field) =
            self.put(Place::Row, &Property::Own(PART_OF_SPEECH_TEXT.into()), value)
        {
            report.count("part of speech", Fate::NotInPickList(field));
        }
    }

    fn read_example_lists(&mut self) {
        let ExampleLists { mut sources, mut targets, levels, values } =
            std::mem::take(&mut self.lists);
        if self.is_reversed {
            std::mem::swap(&mut sources, &mut targets);
        }
        for at in 0..sources.len().max(targets.len()) {
            let item = |list: &[String]| list.get(at).cloned().unwrap_or_default();
            let mut example =
                Example { source: item(&sources), target: item(&targets), ..Example::default() };
            values.iter().for_each(|(property, list)| example.add(property, &item(list)));
            let translation = self.slots.iter_mut().find(|slot| slot.side == Level::Translation);
            match translation.filter(|_| item(&levels) != Level::Sense.name()) {
                _ if example.source.is_empty() && example.target.is_empty() => {}
                Some(slot) => slot.examples.push(example),
                None => self.sense.examples.push(example),
            }
        }
    }

    fn read_examples(&mut self) {
        for found in &self.unit.examples {
            let sentence = |column: Option<usize>| {
                let sentence = found.sentences.iter().find(|(at, _)| Some(*at) == column);
                sentence.map(|(_, text)| text.clone()).unwrap_or_default()
            };
            let (source, target) = (sentence(Some(self.source)), sentence(self.target));
            if source.is_empty() && target.is_empty() {
                continue;
            }
            let mut example = Example { source, target, ..Example::default() };
            found.values.iter().for_each(|(property, value)| example.add(property, value));
            match found.term.map(|cell| self.place_of(Scope::Term(cell))) {
                Some(Some(Place::Term(at))) => self.slots[at].examples.push(example),
                Some(_) => {}
                None => self.sense.examples.push(example),
            }
        }
    }

    /// A piece for each source term, with all the target terms as its translations.
    pub fn into_pieces(self, from: Lang, to: Lang) -> Vec<Piece> {
        let Self { slots, mut sense, .. } = self;
        let (sources, targets): (Vec<_>, Vec<_>) =
            slots.into_iter().partition(|slot| slot.side == Level::Entry);
        for Slot { piece: Piece { entry, .. }, examples, .. } in targets {
            sense.add_translation(Translation { id: entry.id, term: entry.headword, examples });
        }
        if sources.len() > 1 && sense.concept.is_empty() {
            let headwords = sources.iter().map(|slot| &*slot.piece.entry.headword.text);
            let translations = sense.translations.iter().map(|found| &*found.term.text);
            sense.concept =
                format!("c{}", Id::hash(&headwords.chain(translations).collect::<Vec<_>>()));
        }
        let senses = std::iter::repeat_n(sense, sources.len());
        let finish = |(Slot { mut piece, examples, .. }, mut sense): (Slot, Sense)| {
            let Entry { id, headword, senses, .. } = &mut piece.entry;
            *id = id.and_then(|id| unless_default(id, Id::of_entry(from, &headword.text)));
            for Translation { id, term, .. } in &mut sense.translations {
                let default = || Id::of_translation(from, &headword.text, to, &term.text);
                *id = id.and_then(|id| unless_default(id, default()));
            }
            sense.examples.extend(examples);
            if sense != Sense::default() {
                *senses = vec![sense];
            }
            piece
        };
        sources.into_iter().zip(senses).map(finish).collect()
    }
}
