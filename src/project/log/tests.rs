//! The log's promises: undo, direction, several writers, and failures that lose nothing.

use proptest::prelude::*;

use super::*;
use crate::project::Verdict::{self, Accepted, Rejected};

fn open(folder: &Path, name: &str, from: &str, to: &str) -> Log {
    Log::open(&folder.join(name), from.parse().unwrap(), to.parse().unwrap()).unwrap()
}

fn decide(log: &mut Log, author: &str, source: &str, verdict: Verdict) -> Result<Step> {
    log.record("Decide", author, vec![Change::verdict(source, "Kette", Some(verdict))])
}

fn merge(into: &mut Log, from: &Log) -> Step {
    let mut rows = Vec::new();
    store::read_after(&from.connection, 0, |_, row| rows.push(row)).unwrap();
    into.merge(rows).unwrap()
}

fn state(log: &Log) -> (Vec<String>, usize) {
    let facts = log.iter().map(|(key, value)| format!("{} {value}", key.source));
    (facts.collect(), log.conflicts().count())
}

#[test]
fn an_undone_merge_costs_the_colleague_nothing_and_can_be_made_again() {
    let folder = tempfile::tempdir().unwrap();
    let [mut ours, mut theirs] = ["a", "b"].map(|name| open(folder.path(), name, "en", "de"));
    decide(&mut ours, "A", "necklace", Rejected).unwrap();
    decide(&mut theirs, "B", "necklace", Accepted).unwrap();
    decide(&mut theirs, "B", "chain", Accepted).unwrap();
    let alone = state(&ours);
    let merged = (vec!["chain accepted".to_owned(), "necklace rejected".to_owned()], 1);
    for _ in 0..3 {
        let step = merge(&mut ours, &theirs);
        assert_eq!(state(&ours), merged);
        assert_eq!(merge(&mut ours, &theirs).keys().len(), 0);
        let undone = ours.undo(&step, "Undo", "A").unwrap();
        assert_eq!(state(&ours), alone);
        let redone = ours.undo(&undone, "Redo", "A").unwrap();
        assert_eq!(state(&ours).0, merged.0);
        ours.undo(&redone, "Undo", "A").unwrap();
        assert_eq!(state(&open(folder.path(), "a", "en", "de")), alone);
    }
    merge(&mut theirs, &ours);
    assert_eq!(theirs.verdict("chain", "Kette"), Some(Accepted));
    assert_eq!(theirs.verdict("necklace", "Kette"), Some(Accepted));
    let mut third = open(folder.path(), "c", "en", "de");
    merge(&mut third, &ours);
    assert_eq!(state(&third), alone);
}

#[test]
fn undoing_an_import_takes_its_conflicts_back_until_it_is_made_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut log = open(folder.path(), "log", "en", "de");
    decide(&mut log, "A", "necklace", Rejected).unwrap();
    let alone = state(&log);
    let pairs = ["chain", "necklace"].map(|word| Change::verdict(word, "Kette", Some(Accepted)));
    for _ in 0..2 {
        let step = log.import("terms.tsv", pairs.to_vec()).unwrap();
        assert_eq!((log.iter().count(), log.conflicts().count()), (2, 1));
        log.undo(&step, "Undo", "A").unwrap();
        assert_eq!(state(&log), alone);
    }
}

#[test]
fn undo_is_one_more_entry_and_spares_what_another_writer_changed() {
    let folder = tempfile::tempdir().unwrap();
    let [mut ours, mut theirs] = [0, 1].map(|_| open(folder.path(), "log", "en", "de"));
    let both = ["chain", "necklace"].map(|word| Change::verdict(word, "Kette", Some(Accepted)));
    let step = ours.record("Accept", "A", both.into()).unwrap();
    decide(&mut theirs, "B", "necklace", Rejected).unwrap();
    let undone = ours.undo(&step, "Undo", "A").unwrap();
    assert_eq!(ours.verdict("chain", "Kette"), None);
    assert_eq!(ours.verdict("necklace", "Kette"), Some(Rejected));
    ours.undo(&undone, "Redo", "A").unwrap();
    theirs.refresh().unwrap();
    assert_eq!(theirs.verdict("chain", "Kette"), Some(Accepted));
    let history = theirs.history("chain", "Kette").unwrap();
    assert_eq!(history.iter().map(|r| &r.act).collect::<Vec<_>>(), ["Accept", "Undo", "Redo"]);
    assert_eq!(theirs.conflicts().count(), 0);
}

#[test]
fn entries_follow_the_direction_and_keep_to_their_languages() {
    let folder = tempfile::tempdir().unwrap();
    let mut log = open(folder.path(), "log", "en", "de");
    decide(&mut log, "A", "chain", Accepted).unwrap();
    let sense = Change::new(Key::new(Kind::SENSE, "chain", "Kette"), "1");
    log.record("Group", "A", vec![sense]).unwrap();

    let mut swapped = open(folder.path(), "log", "de-AT", "en");
    assert_eq!(swapped.iter().count(), 1);
    assert_eq!(swapped.verdict("Kette", "chain"), Some(Accepted));
    swapped.record("Reject", "A", vec![Change::verdict("Kette", "chain", Some(Rejected))]).unwrap();
    log.refresh().unwrap();
    assert_eq!(log.verdict("chain", "Kette"), Some(Rejected));
    assert_eq!(open(folder.path(), "log", "en", "fr").iter().count(), 0);
}

#[test]
fn a_full_or_read_only_disk_is_named_and_changes_nothing() {
    for (pragma, value, cause) in
        [("max_page_count", 1, "disk is full"), ("query_only", 1, "writable")]
    {
        let folder = tempfile::tempdir().unwrap();
        let mut log = open(folder.path(), "log", "en", "de");
        decide(&mut log, "A", "chain", Accepted).unwrap();
        log.connection.pragma_update(None, pragma, value).unwrap();
        let message = decide(&mut log, "A", &"long".repeat(9000), Accepted).unwrap_err();
        assert!(message.to_string().contains(cause), "{message}");
        assert_eq!(log.iter().count(), 1);
        assert_eq!(open(folder.path(), "log", "en", "de").iter().count(), 1);
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn copies_that_merge_both_ways_agree_on_all_but_their_conflicts(
        acts in prop::collection::vec((any::<bool>(), 0..3u8, 0..4u8), 1..14),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let [mut a, mut b] = ["a", "b"].map(|name| open(folder.path(), name, "en", "de"));
        for (first, word, act) in acts {
            let (log, other) = if first { (&mut a, &b) } else { (&mut b, &a) };
            match [Some(Accepted), Some(Rejected), None].get(usize::from(act)) {
                Some(&verdict) => {
                    let change = Change::verdict(&word.to_string(), "x", verdict);
                    log.record("Decide", "A", vec![change]).unwrap();
                }
                None => drop(merge(log, other)),
            }
        }
        merge(&mut a, &b);
        merge(&mut b, &a);
        prop_assert!(a.conflicts().eq(b.conflicts()));
        for count in 2..5 {
            let read = parts::read_in_parts(&a.path, a.direction().into(), a.revision(), count);
            let read = read.unwrap();
            prop_assert!(read.iter().eq(a.iter()) && read.conflicts().eq(a.conflicts()));
            prop_assert_eq!(read.revision(), a.revision());
        }
        let settle = a.conflicts().map(|key| Change::new(key.clone(), a.get(key))).collect();
        a.record("Settle", "A", settle).unwrap();
        merge(&mut b, &a);
        prop_assert_eq!(b.conflicts().count(), 0);
        prop_assert!(a.iter().eq(b.iter()));
    }
}
