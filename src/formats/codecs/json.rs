//! A lexicon as JSON, for programs.

use std::borrow::Cow;
use std::io::Write;

use serde::{Deserialize, Serialize};

use crate::formats::io::decode::Text;
use crate::formats::model::format::{Head, Reader, Reading, Writer};
use crate::formats::model::lexicon::{Lexicon, LexiconPair};
use crate::formats::model::unit::{Role, Units};
use crate::{Error, Result};

pub const READER: Reader =
    Reader { name: "JSON", extensions: &[], reading: Reading::Text { recognises, read } };

pub const WRITER: Writer = Writer {
    name: "json",
    extension: "json",
    label: "JSON, for programs",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, _| write(out, lexicon),
};

fn recognises(head: &Head<'_>) -> bool {
    head.extension == "json" || head.text.starts_with('{') && head.text.contains("\"pairs\"")
}

#[derive(Default, Serialize, Deserialize)]
struct File<'a> {
    #[serde(default)]
    title: Cow<'a, str>,
    #[serde(default)]
    from: String,
    #[serde(default)]
    to: String,
    pairs: Cow<'a, [LexiconPair]>,
}

fn write(out: &mut dyn Write, lexicon: &Lexicon<'_>) -> Result<()> {
    let Lexicon { title, from, to, pairs } = *lexicon;
    let file = File { title: title.into(), from: from.into(), to: to.into(), pairs: pairs.into() };
    serde_json::to_writer_pretty(&mut *out, &file).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

/// Reads what [`write`] wrote, or just its list of pairs.
fn read(text: &mut Text, units: &mut Units<'_>) -> Result<()> {
    let json = text.whole()?;
    let file = if json.trim_start().starts_with('[') {
        serde_json::from_str(json).map(|pairs| File { pairs, ..File::default() })
    } else {
        serde_json::from_str(json)
    };
    let file = file.map_err(|error| {
        Error::new(format!("it is not a lexicon in JSON ({error})"))
            .with_remedy(r#"It needs the form {"pairs": [{"source": "…", "target": "…"}]}."#)
    })?;
    let (from, to) =
        (units.column(&file.from, Role::Source)?, units.column(&file.to, Role::Target)?);
    for pair in file.pairs.into_owned() {
        let unit = &mut units.unit;
        unit.push(from, &pair.source);
        unit.push(to, &pair.target);
        (unit.part_of_speech, unit.note, unit.sense) = (pair.part_of_speech, pair.note, pair.sense);
        unit.examples.extend(
            pair.examples.into_iter().flat_map(|usage| [(from, usage.source), (to, usage.target)]),
        );
        units.emit()?;
    }
    Ok(())
}
