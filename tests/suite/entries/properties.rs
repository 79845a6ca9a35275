//! What holds for any lexicon in the log, tried on random ones that use every field.

use counterterm::internals::formats::entry::{Level, Lexicon, Property};
use counterterm::internals::formats::{Input, LexiconFormat, write_lexicon};
use counterterm::internals::project::{
    Alphabet, Edit, EntryRef, Part, Place, Project, Settings, Shift, Slot,
};
use counterterm::{Progress, Result};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tempfile::TempDir;

use crate::random_lexicon::{Generator, assert_same};

/// A random lexicon, in the order in which a project has it.
fn random_lexicon(seed: u64) -> Lexicon {
    let mut lexicon = Generator::new(seed).lexicon();
    let alphabet = Alphabet::new(lexicon.from);
    lexicon.entries.sort_by(|a, b| alphabet.compare(&a.headword.text, &b.headword.text));
    lexicon.fields.sort_by(|a, b| (a.level, &a.name).cmp(&(b.level, &b.name)));
    lexicon
}

fn empty_project(folder: &TempDir, name: &str, like: &Lexicon) -> Project {
    Project::create(&folder.path().join(name), Settings::new(like.from, like.to)).unwrap()
}

fn imported(lexicon: &Lexicon, format: LexiconFormat) -> (TempDir, Project) {
    let folder = tempfile::tempdir().unwrap();
    let project = empty_project(&folder, "p", lexicon);
    let file = folder.path().join("in").with_extension(format.extension());
    write_lexicon(&file, format, lexicon).unwrap();
    project.merge(&Input::new(&file), None, &Progress::new()).unwrap();
    let again = project.merge(&Input::new(&file), None, &Progress::new()).unwrap();
    assert_eq!((again.entries, again.conflicts), (0, 0), "importing twice adds nothing");
    (folder, project)
}

fn on_disk(project: &Project) -> Lexicon {
    project.log().unwrap().whole_lexicon("out")
}

#[test]
fn a_project_gives_back_what_it_imported_and_passes_it_on_to_a_colleague() {
    use LexiconFormat::{Dmlex, Json, Lift, Tbx, Tei, Xlsx};
    for (seed, format) in (0..12).zip([Tbx, Dmlex, Xlsx, Json, Lift, Tei].into_iter().cycle()) {
        let lexicon = random_lexicon(seed);
        let (folder, project) = imported(&lexicon, format);
        assert_same(&on_disk(&project), &lexicon, &format!("{format}, seed {seed}"));
        let colleague = empty_project(&folder, "q", &lexicon);
        colleague.merge(&Input::new(&project.folder), None, &Progress::new()).unwrap();
        assert_same(&on_disk(&colleague), &lexicon, &format!("merged, seed {seed}"));
    }
}

fn random_place(lexicon: &Lexicon, random: &mut ChaCha8Rng) -> Option<(usize, Place)> {
    let at = random.random_range(0..lexicon.entries.len());
    let (entry, level) = (&lexicon.entries[at], *Level::ALL.choose(random)?);
    let headword = entry.headword.text.clone();
    let homograph = lexicon.entries[..at].iter().filter(|it| it.headword.text == headword).count();
    let part = *Part::all(entry, level).choose(random)?;
    Some((at, Place { entry: EntryRef { headword, homograph }, part }))
}

#[test]
fn setting_a_text_changes_that_text_alone() {
    for seed in 0..6 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut expected = random_lexicon(seed);
        let (_folder, project) = imported(&expected, LexiconFormat::Json);
        let mut log = project.log().unwrap();
        for round in 0..20 {
            let Some((at, place)) = random_place(&expected, &mut random) else { continue };
            let (entry, text) = (&mut expected.entries[at], format!("note {round}"));
            let (property, value) = match place.part {
                Part::Headword => (Property::Note, &mut entry.headword.note),
                Part::Sense(sense) if entry.senses.len() == 1 => {
                    (Property::Definition, &mut entry.senses[sense].definition)
                }
                Part::Translation { sense, translation } => {
                    (Property::Note, &mut entry.senses[sense].translations[translation].term.note)
                }
                _ => continue,
            };
            value.clone_from(&text);
            let mut edit = log.edit();
            edit.set_text(&place, &Slot::Property(property), &text).unwrap();
            let changes = edit.finish();
            log.record("Edit", "A", changes).unwrap();
            assert_same(&log.whole_lexicon("out"), &expected, &format!("seed {seed}, {place:?}"));
        }
    }
}

/// Changes a part in a way that must keep all the translations and examples.
fn rearrange(edit: &mut Edit, place: &Place, round: usize, random: &mut ChaCha8Rng) -> Result<()> {
    let shift = if random.random() { Shift::Up } else { Shift::Down };
    let is_word = matches!(place.part, Part::Headword | Part::Translation { .. });
    match random.random_range(0..3) {
        0 if is_word => edit.set_text(place, &Slot::Property(Property::Text), &format!("w{round}")),
        1 => edit.split(place),
        _ => edit.update_entry(&place.entry, |entry| place.part.shift(entry, shift).map(drop)),
    }
}

/// The distinct notes of translations and sentences of examples.
fn contents(lexicon: &Lexicon) -> std::collections::BTreeSet<String> {
    let of_row = |row: counterterm::internals::formats::entry::Row| {
        let note = row.translation.map(|it| it.term.note.clone()).unwrap_or_default();
        let sentences = row.examples().map(|it| format!("{}|{}", it.source, it.target));
        sentences.chain(note.split("; ").map(str::to_owned)).collect::<Vec<_>>()
    };
    lexicon.rows().flat_map(of_row).filter(|text| !text.is_empty()).collect()
}

#[test]
fn moving_splitting_and_respelling_lose_nothing_and_undo_takes_each_back() {
    for seed in 0..6 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (_folder, project) = imported(&random_lexicon(seed), LexiconFormat::Json);
        let (mut log, mut steps) = (project.log().unwrap(), Vec::new());
        for round in 0..25 {
            let before = log.whole_lexicon("out");
            let Some((_, place)) = random_place(&before, &mut random) else { continue };
            let mut edit = log.edit();
            rearrange(&mut edit, &place, round, &mut random).unwrap();
            let changes = edit.finish();
            let step = log.record("Edit", "A", changes).unwrap();
            let (old, new) = (contents(&before), contents(&log.whole_lexicon("out")));
            let lost: Vec<_> = old.difference(&new).collect();
            assert!(lost.is_empty(), "seed {seed}, round {round}, {place:?}: {lost:?}");
            steps.push((step, before));
        }
        assert_same(&on_disk(&project), &log.whole_lexicon("out"), "reopened");
        for (step, before) in steps.iter().rev() {
            log.undo(step, "Undo", "A").unwrap();
            assert_same(&log.whole_lexicon("out"), before, &format!("undone, seed {seed}"));
        }
    }
}
