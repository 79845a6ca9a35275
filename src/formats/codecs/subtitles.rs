//! Reads SRT and WebVTT as sentences with their times.
//!
//! Tags, sounds in brackets and speakers' names are dropped. A sentence that runs over several cues
//! is joined, and a cue with several sentences is cut, with its time shared by their lengths.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::corpus::documents::uncut_sentences;
use crate::formats::common::hyphenation::needs_space;
use crate::formats::io::entities::unescaped;
use crate::formats::model::document::{Document, Pairing, Utterance};
use crate::formats::model::format::{Head, Reader, Reading};
use crate::text::tidy;
use crate::{Error, Result};

pub const READER: Reader = Reader {
    name: "subtitles",
    extensions: &["srt", "vtt"],
    reading: Reading::Paired { recognises, read },
};

/// A sentence does not go on after a pause of so many seconds, or beyond so many bytes.
const LONGEST_PAUSE: f64 = 3.0;
const LONGEST_SENTENCE: usize = 500;

/// Readings, tags, positions such as `{\an8}`, sounds, and the notes that mark a song.
static NOT_SPOKEN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"<rt>[^<]*</rt>|</?[a-zA-Z0-9][^<>]*>|\{[\\yY][^{}]*\}|\[[^\[\]]*\]|\([\p{Lu} ]{4,}\)|[♪♫]|&(?:lrm|rlm);")
        .expect("a valid pattern")
});

/// The dash of a new speaker, and a speaker's name in capitals.
static SPEAKER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(?:[-–—]|>>)?\s*(?:\p{Lu}[\p{Lu}0-9 .]{2,20}:\s+)?").expect("a valid pattern")
});

fn recognises(head: &Head<'_>) -> bool {
    READER.extensions.contains(&head.extension)
        || head.text.starts_with("WEBVTT")
        || head.text.lines().take(2).any(|line| times(line).is_some())
}

/// Reads `01:02:03,500` or `02:03.500`.
fn seconds(stamp: &str) -> Option<f64> {
    let parts: Vec<&str> = stamp.split(':').collect();
    let add = |sum: f64, part: &&str| {
        let is_plain =
            part.len() < 12 && part.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b'.'));
        Some(sum * 60.0 + part.replace(',', ".").parse::<f64>().ok().filter(|_| is_plain)?)
    };
    parts.iter().try_fold(0.0, add).filter(|_| (2..=3).contains(&parts.len()))
}

fn times(line: &str) -> Option<Range<f64>> {
    let (start, rest) = line.split_once("-->")?;
    let (start, end) = (seconds(start.trim())?, seconds(rest.split_whitespace().next()?)?);
    Some(start..end.max(start + 0.1))
}

/// The cues that have anything spoken, in the order of their times.
fn cues(text: &str) -> Result<Vec<Utterance>> {
    let (mut cues, mut is_open) = (Vec::<Utterance>::new(), false);
    let mut lines = (1..).zip(text.lines().map(str::trim)).peekable();
    while let Some((number, line)) = lines.next() {
        let precedes_times = lines.peek().is_some_and(|(_, next)| next.contains("-->"));
        if let Some(seconds) = times(line) {
            cues.push(Utterance { seconds, text: String::new(), line: number });
            is_open = true;
        } else if line.contains("-->") && line.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Error::new("a cue's times cannot be read")
                .at_line(number.into())
                .with_remedy("Write them as 00:01:02,500 --> 00:01:04,000."));
        } else if line.is_empty() {
            // Some files have an empty line between the times and the text.
            is_open &= cues.last().is_some_and(|cue| cue.text.is_empty());
        } else if precedes_times
            && (line.parse::<u32>().is_ok() || cues.last().is_some_and(|cue| cue.text.is_empty()))
        {
            is_open = false;
        } else if let Some(cue) = cues.last_mut().filter(|_| is_open) {
            cue.text.extend([line, "\n"]);
        }
    }
    if cues.is_empty() {
        return Err(
            Error::new("it has no cue with times").with_remedy("Check that it holds subtitles.")
        );
    }
    cues.iter_mut().for_each(|cue| cue.text = spoken(&cue.text));
    cues.retain(|cue| !cue.text.is_empty());
    cues.sort_by(|a, b| a.seconds.start.total_cmp(&b.seconds.start));
    Ok(cues)
}

fn spoken(written: &str) -> String {
    let mut text = String::new();
    for line in NOT_SPOKEN.replace_all(&written.replace("\\N", "\n"), "").lines() {
        let line = unescaped(line.trim());
        append(&mut text, &tidy(&SPEAKER.replace(&line, "")));
    }
    let is_a_sound = text.starts_with('(') && text.find(')') == Some(text.len() - 1);
    if is_a_sound || !text.contains(char::is_alphanumeric) { String::new() } else { text }
}

fn append(text: &mut String, more: &str) {
    if !more.is_empty() && needs_space(text, more) {
        text.push(' ');
    }
    text.push_str(more);
}

fn is_ended(text: &str) -> bool {
    let text = text.trim_end_matches(['"', '\'', '”', '“', '’', '»', '«', ')', '」', ' ']);
    text.ends_with(['.', '!', '?', '…', '。', '！', '？', '؟', '।'])
}

fn without_ellipsis(text: &str) -> Option<&str> {
    text.strip_suffix("...").or(text.strip_suffix('…')).map(str::trim_end)
}

fn read(text: &str) -> Result<Document> {
    let cues = cues(text)?;
    // Chinese subtitles, and those that a machine has heard, mostly have no full stops.
    let is_punctuated = 4 * cues.iter().filter(|cue| is_ended(&cue.text)).count() >= cues.len();
    let mut all: Vec<Utterance> = Vec::new();
    for cue in &cues {
        let (Range { start, end }, mut done) = (cue.seconds.clone(), 0);
        let time = |bytes: usize| {
            start + (end - start) * bytes.min(cue.text.len()) as f64 / cue.text.len() as f64
        };
        let whole = cue.text.trim_start_matches(['.', '…', ' ']);
        for (at, sentence) in uncut_sentences(whole).enumerate() {
            let seconds = time(done)
                ..time(
                    done + sentence.len()
                        + 1
                        + if at == 0 { cue.text.len() - whole.len() } else { 0 },
                );
            done += sentence.len() + 1;
            let is_resumed =
                whole.len() < cue.text.len() || sentence.starts_with(char::is_lowercase);
            let open = all.last_mut().filter(|last| {
                let trails_off = without_ellipsis(&last.text).is_some() && is_resumed;
                at == 0
                    && is_punctuated
                    && (!is_ended(&last.text) || trails_off)
                    && start - last.seconds.end < LONGEST_PAUSE
                    && last.text.len() < LONGEST_SENTENCE
            });
            match open {
                Some(last) => {
                    last.text.truncate(without_ellipsis(&last.text).unwrap_or(&last.text).len());
                    append(&mut last.text, sentence);
                    last.seconds.end = seconds.end;
                }
                None => all.push(Utterance { seconds, text: sentence.to_owned(), line: cue.line }),
            }
        }
    }
    let text = all.iter().flat_map(|utterance| [&*utterance.text, "\n"]).collect();
    Ok(Document { text, pairing: Pairing::Times(all), ..Document::default() })
}
