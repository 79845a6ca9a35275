//! A random lexicon that uses every field comes back equal from each format that claims to carry it.

use counterterm::internals::formats::entry::{FieldDefinition, Level, Lexicon};
use counterterm::internals::formats::{LexiconFormat, import_lexicon, write_lexicon};

use super::*;
use crate::random_lexicon::{Generator, assert_same};

/// Names a folder in which the exports are kept, so that `.ci/validate` can check them.
const KEEP: &str = "COUNTERTERM_KEEP_EXPORTS";

/// The lexicon that is read back, and what the export said that it could not carry.
fn round_trip(lexicon: &Lexicon, format: LexiconFormat, seed: u64) -> (Lexicon, Vec<String>) {
    let (files, name) = (Files::new(), format!("out.{}", format.extension()));
    let mut losses = write_lexicon(&files.path(&name), format, lexicon).unwrap();
    // That some tools pass over synonyms is advice, and no loss.
    losses.retain(|loss| !loss.contains("translate-toolkit"));
    if let Some(folder) = std::env::var_os(KEEP) {
        std::fs::copy(files.path(&name), PathBuf::from(folder).join(format!("{seed}.{format}")))
            .unwrap();
    }
    let progress = Progress::new();
    let import = import_lexicon(&files.input(&name), lexicon.from, lexicon.to, &progress)
        .unwrap_or_else(|error| panic!("{format}, seed {seed}: {error}"));
    assert_eq!(progress.take_warnings(), [""; 0], "{format}, seed {seed}");
    (import.lexicon, losses)
}

fn comes_back_equal(format: LexiconFormat) {
    for seed in 0..12 {
        let lexicon = Generator::new(seed).lexicon();
        let (read, losses) = round_trip(&lexicon, format, seed);
        assert_eq!(losses, [""; 0], "seed {seed}");
        assert_same(&read, &lexicon, &format!("{format}, seed {seed}"));
    }
}

#[test]
fn tbx_2008_carries_every_field() {
    comes_back_equal(LexiconFormat::Tbx);
}

#[test]
fn tbx_basic_carries_every_field() {
    comes_back_equal(LexiconFormat::Tbx3);
}

#[test]
fn dmlex_carries_every_field() {
    comes_back_equal(LexiconFormat::Dmlex);
    comes_back_equal(LexiconFormat::DmlexJson);
}

#[test]
fn a_workbook_carries_every_field() {
    comes_back_equal(LexiconFormat::Xlsx);
}

#[test]
fn json_carries_every_field() {
    comes_back_equal(LexiconFormat::Json);
}

#[test]
fn lift_carries_every_field() {
    comes_back_equal(LexiconFormat::Lift);
}

#[test]
fn tei_carries_every_field() {
    comes_back_equal(LexiconFormat::Tei);
}

#[test]
fn csv_carries_every_built_in_field_and_says_what_own_fields_lose() {
    for seed in 0..12 {
        let lexicon = Generator::new(seed)
            .with_fields(vec![FieldDefinition::text("Client", Level::Translation)])
            .lexicon();
        let (read, losses) = round_trip(&lexicon, LexiconFormat::Csv, seed);
        assert_eq!(losses, [""; 0]);
        assert_same(&read, &lexicon, &format!("seed {seed}"));
    }
    let (_, losses) = round_trip(&Generator::new(0).lexicon(), LexiconFormat::Csv, 0);
    assert!(
        losses[0].contains("levels and pick lists of own fields: Client, Domain"),
        "{losses:?}"
    );
}

#[test]
fn the_printed_page_has_every_value_but_the_ids() {
    for seed in 0..12 {
        let mut lexicon = Generator::new(seed).lexicon();
        let (read, _) = round_trip(&lexicon, LexiconFormat::Html, seed);
        for entry in &mut lexicon.entries {
            entry.id = None;
            for sense in &mut entry.senses {
                (sense.id, sense.concept) = (None, String::new());
                sense.translations.iter_mut().for_each(|translation| translation.id = None);
            }
        }
        lexicon.fields.clear();
        lexicon.define_used_fields();
        assert_same(&read, &lexicon, &format!("seed {seed}"));
    }
}
