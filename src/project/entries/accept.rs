//! What a reviewer does to one pair or headword: decide it, mark it, give it a field or an example.

use super::Edit;
use super::keys::{self, STARRED};
use super::rows::{PlacedRow, homograph_keys};
use crate::formats::entry::{
    Entry, Example, Field, Level, PART_OF_SPEECH_TEXT, Property, Row, Sense, Translation,
    UsageStatus,
};
use crate::project::log::Side;
use crate::project::{Facts, Key, Kind, Pair, Verdict};
use crate::text::{Gender, PartOfSpeech, WordClass};
use crate::{Error, Result};

/// The parts of speech and genders of a pair, as far as they are known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grammar {
    pub source: WordClass,
    pub target: WordClass,
}

/// The first sense that has a translation, and that translation, as indexes.
struct Found {
    entry: usize,
    sense: usize,
    translation: usize,
}

fn find(entries: &[Entry], pair: &Pair) -> Result<Found> {
    for (entry, Entry { senses, .. }) in entries.iter().enumerate() {
        for (sense, Sense { translations, .. }) in senses.iter().enumerate() {
            if let Some(translation) =
                translations.iter().position(|it| it.term.text == pair.target)
            {
                return Ok(Found { entry, sense, translation });
            }
        }
    }
    Err(Error::new(format!("{pair} is not in the lexicon")).with_remedy("Accept it first."))
}

impl Facts {
    fn example_key(&self, pair: &Pair, example: &Example) -> Key {
        pair.key(Kind::EXAMPLE).with_detail(self.example_detail(&example.source, &example.target))
    }

    pub fn is_starred(&self, pair: &Pair, example: &Example) -> bool {
        !self.get(&self.example_key(pair, example)).is_empty()
    }

    pub(super) fn term_key(&self, pair: &Pair, side: Side, property: Property) -> Key {
        pair.key(Kind::TERM).with_detail(self.sided(side, &property))
    }

    /// The usage status of a pair's translation, in the first sense that has it.
    pub fn status(&self, pair: &Pair) -> Option<UsageStatus> {
        let stored = self.get(&self.term_key(pair, Side::Target, Property::Status));
        UsageStatus::ALL.into_iter().find(|status| status.name() == stored)
    }

    /// What has been recorded about the grammar of a pair's translation, accepted or not.
    pub fn target_class(&self, pair: &Pair) -> WordClass {
        let get = |property| self.get(&self.term_key(pair, Side::Target, property));
        let of_pair = self.get(&pair.key(Kind::PART_OF_SPEECH));
        WordClass {
            part_of_speech: PartOfSpeech::from_label(get(Property::PartOfSpeech))
                .or_else(|| Some(of_pair).filter(|text| !text.is_empty())?.parse().ok()),
            gender: Gender::from_label(get(Property::Gender)),
        }
    }
}

impl Edit<'_> {
    pub fn verdict(&self, pair: &Pair) -> Option<Verdict> {
        Verdict::named(self.get(&pair.key(Kind::VERDICT)))
    }

    /// Decides a pair, or leaves it undecided again. Its fields stay for when it is accepted again.
    pub fn decide(&mut self, pair: &Pair, verdict: Option<Verdict>, grammar: Grammar) {
        match verdict {
            Some(Verdict::Accepted) => self.accept(pair, grammar),
            _ => self.set(pair.key(Kind::VERDICT), verdict.map_or("", Verdict::name)),
        }
    }

    /// Puts a pair in the entry that has its part of speech, or in a new one. `grammar` fills in
    /// what nobody has given.
    pub fn accept(&mut self, pair: &Pair, grammar: Grammar) {
        if self.verdict(pair) != Some(Verdict::Accepted) {
            self.join_an_entry(pair, self.unless_given(pair, grammar).source.part_of_speech);
            self.reclaim(pair);
            self.fill_in(pair, grammar);
        }
        self.set(pair.key(Kind::VERDICT), Verdict::Accepted.name());
    }

    /// The part of speech that a person gave the pair overrules that of the draft.
    fn unless_given(&self, pair: &Pair, mut grammar: Grammar) -> Grammar {
        let given = self.get(&pair.key(Kind::PART_OF_SPEECH));
        if !given.is_empty() {
            let is_tagged = grammar.source.part_of_speech.is_some();
            grammar.source.part_of_speech = given.parse().ok().filter(|_| is_tagged);
            grammar.target.part_of_speech = None;
        }
        grammar
    }

    /// Gives a pair the parts of speech and genders that it lacks.
    pub(in crate::project) fn fill_in(&mut self, pair: &Pair, grammar: Grammar) {
        let (facts, grammar) = (self.facts, self.unless_given(pair, grammar));
        for (side, class) in [(Side::Source, grammar.source), (Side::Target, grammar.target)] {
            for (property, label) in [
                (Property::PartOfSpeech, class.part_of_speech.map(PartOfSpeech::label)),
                (Property::Gender, class.gender.map(Gender::label)),
            ] {
                let key = facts.term_key(pair, side, property);
                if let Some(label) = label.filter(|_| self.get(&key).is_empty()) {
                    self.set(key, label);
                }
            }
        }
    }

    /// Gives a new row a copy of the headword's fields.
    fn join_an_entry(&mut self, pair: &Pair, wanted: Option<PartOfSpeech>) {
        let facts = self.facts;
        let own = self.get(&facts.term_key(pair, Side::Source, Property::PartOfSpeech));
        let wanted = PartOfSpeech::from_label(own).or(wanted);
        let mut entries = self.entries(&pair.source);
        let fits = |entry: &Entry| match (entry.headword.part_of_speech, wanted) {
            (Some(has), Some(wanted)) => has.is_like(wanted),
            _ => true,
        };
        let distance = |&at: &usize| {
            let headword = &entries[at].headword;
            (headword.is_discouraged(), wanted.is_some() && headword.part_of_speech != wanted)
        };
        let fitting = (0..entries.len()).filter(|&at| fits(&entries[at]));
        let Some(at) = fitting.min_by_key(distance) else { return };
        let homograph = homograph_keys(&entries).swap_remove(at);
        let entry = &entries.swap_remove(at);
        let row = Row { entry, sense: None, translation: None };
        let placed = PlacedRow { row, occurrence: 0, position: None, homograph, group: "".into() };
        self.change(pair.key(Kind::STRUCTURE).with_detail(keys::HOMOGRAPH), &placed.homograph);
        for (key, value) in facts.fields_of(&[placed]) {
            self.change(key.moved_to(pair), &value);
        }
        // A headword that was waiting for its first translation needs its own row no longer.
        if let [] | [Sense { number: None, .. }] = &entry.senses[..]
            && entry.rows().all(|row| row.translation.is_none())
        {
            let mut entries = self.entries(&pair.source);
            let senses = &mut entries[at].senses;
            senses.resize_with(1, Sense::default);
            let mut translation = Translation::new(&pair.target);
            translation.term.note = self.get(&pair.key(Kind::NOTE)).to_owned();
            senses[0].translations.push(translation);
            let group = self.get(&pair.key(Kind::SENSE)).to_owned();
            self.store(&pair.source, &entries);
            self.change(pair.key(Kind::SENSE), &group);
        }
    }

    /// Gives the translation a usage status in each of its senses. The pair is accepted too, as a
    /// forbidden term has to be in the lexicon to warn anyone.
    pub fn set_status(&mut self, pair: &Pair, status: Option<UsageStatus>, grammar: Grammar) {
        self.accept(pair, grammar);
        let mut entries = self.entries(&pair.source);
        let senses = entries.iter_mut().flat_map(|entry| &mut entry.senses);
        for translation in senses.flat_map(|sense| &mut sense.translations) {
            if translation.term.text == pair.target {
                translation.term.status = status;
            }
        }
        self.store(&pair.source, &entries);
    }

    /// Gives a pair, accepted or not, a part of speech in any words.
    pub fn set_part_of_speech(&mut self, pair: &Pair, text: &str) {
        let key = |side, property| self.facts.term_key(pair, side, property);
        let of_headword = key(Side::Source, Property::PartOfSpeech);
        let overruled = [Property::PartOfSpeech, Property::Own(PART_OF_SPEECH_TEXT.to_owned())];
        let overruled = overruled.map(|property| key(Side::Target, property));
        overruled.into_iter().for_each(|key| self.change(key, ""));
        if !self.get(&of_headword).is_empty() {
            self.change(of_headword, text.parse().map_or("", PartOfSpeech::label));
        }
        self.set(pair.key(Kind::PART_OF_SPEECH), text);
    }

    /// Sets a field of an accepted pair, of its sense or of its headword. A part of speech or a
    /// gender that the headword's other translations contradict moves the pair to a homograph.
    pub fn set_field(&mut self, pair: &Pair, field: &Field, value: &str) -> Result<()> {
        let property = &field.property;
        if *property == Property::Text || field.level == Level::Example {
            return Err(Error::new(format!("the {} cannot be set in this way", field.label()))
                .with_remedy("Use rename to respell a word, and the Lexicon view for examples."));
        }
        self.update(&pair.source, |entries| {
            let found = find(entries, pair)?;
            let sense = &mut entries[found.entry].senses[found.sense];
            match field.level {
                Level::Sense => sense.set(property, value),
                Level::Entry if matches!(property, Property::PartOfSpeech | Property::Gender) => {
                    reclassify(entries, &found, property, value)
                }
                Level::Entry => entries[found.entry].set(property, value),
                _ => sense.translations[found.translation].term.set(property, value),
            }
        })?;
        // Giving the value that stands settles a conflict about it, as any other value does.
        let (facts, (kind, detail)) = (self.facts, self.facts.address(field.level, property));
        for (key, _) in facts.about(&pair.source) {
            let is_the_field = key.kind == kind && keys::split_occurrence(&key.detail).1 == detail;
            let is_of_the_row = pair.has(key) || facts.is_shared(key);
            if is_the_field && is_of_the_row && facts.is_disputed(key) && self.get(key) == value {
                self.set(key.clone(), value);
            }
        }
        Ok(())
    }

    /// Stars an example of a pair, accepted or not, or takes the star away.
    pub fn star(&mut self, pair: &Pair, example: &Example, is_starred: bool) {
        let facts = self.facts;
        facts.example_facts(
            Kind::EXAMPLE,
            std::slice::from_ref(example),
            &mut |kind, detail, value| {
                self.change(
                    pair.key(kind).with_detail(detail),
                    if is_starred { value } else { "" },
                );
            },
        );
        self.set(facts.example_key(pair, example), if is_starred { STARRED } else { "" });
    }

    /// Keeps a phrase among the headwords of Review.
    pub fn keep_headword(&mut self, headword: &str) {
        let pair = Pair::new(headword, "");
        if self.get(&pair.key(Kind::HEADWORD)).is_empty() {
            self.set(pair.key(Kind::HEADWORD), "added");
        }
    }
}

/// Gives the headword of one translation a part of speech or a gender.
fn reclassify(
    entries: &mut Vec<Entry>,
    found: &Found,
    property: &Property,
    value: &str,
) -> Result<()> {
    let entry = &mut entries[found.entry];
    let old = entry.get(property).into_owned();
    if old.is_empty() || value.is_empty() || old == value {
        return entry.set(property, value);
    }
    let (mut moved, mut at) = (entry.clone(), found.entry);
    if entry.rows().count() == 1 {
        entries.remove(at);
    } else {
        let sense = &mut entry.senses[found.sense];
        let translations = vec![sense.translations.remove(found.translation)];
        (moved.id, moved.senses) = (None, vec![Sense { translations, ..sense.clone() }]);
        if sense.translations.is_empty() {
            entry.senses.remove(found.sense);
        }
        at = entries.len();
    }
    moved.set(property, value)?;
    let is_home = |other: &&mut Entry| other.get(property) == value && other.agrees_with(&moved);
    match entries.iter_mut().find(is_home) {
        Some(home) => home.absorb(moved),
        None => entries.insert(at, moved),
    }
    Ok(())
}
