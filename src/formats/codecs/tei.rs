//! Dictionaries in TEI: FreeDict's and TEI Lex-0.

use std::io::Write;

use crate::Result;
use crate::formats::io::xml::{DECLARATION, Escaped, Node, Xml};
use crate::formats::model::format::{Reader, Reading, Writer};
use crate::formats::model::lexicon::{Lexicon, Sense};
use crate::formats::model::unit::{Role, Units};

pub const READER: Reader = Reader {
    name: "a TEI dictionary",
    extensions: &["tei", "teicorpus"],
    reading: Reading::Xml {
        recognises: |head| matches!(head.root, "tei" | "tei.2" | "teicorpus"),
        read,
    },
};

pub const WRITER: Writer = Writer {
    name: "tei",
    extension: "tei",
    label: "TEI Lex-0",
    is_xml: true,
    needs_a_pair: true,
    write: |out, lexicon, _| write(out, lexicon),
};

fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let mut languages = [String::new(), String::new()];
    while xml.next_start()? {
        match (xml.tag.name(), &*xml.tag.get("role")) {
            ("language", "sourceLanguage" | "objectLanguage") => {
                languages[0] = xml.tag.get("ident").into()
            }
            ("language", "targetLanguage") => languages[1] = xml.tag.get("ident").into(),
            ("entry" | "entryFree", _) => read_entry(&xml.node()?, &languages, units)?,
            _ => {}
        }
    }
    Ok(())
}

/// The language of the innermost of `nodes` that names one, or else `default`.
fn language(nodes: &[&Node], default: &str) -> String {
    let mut named =
        nodes.iter().rev().map(|node| node.tag.language()).filter(|tag| !tag.is_empty());
    named.next().map_or_else(|| default.to_owned(), Into::into)
}

fn is_translation(node: &Node) -> bool {
    let kind = node.tag.get("type");
    node.name() == "trans"
        || node.name() == "cit"
            && matches!(&*kind, "trans" | "translation" | "translationEquivalent")
}

/// The spellings of a form and of the variants in it, but not its inflections.
fn spellings<'a>(form: &'a Node, outer: &str) -> Vec<(String, &'a Node)> {
    if form.tag.get("type").starts_with("infl") || form.tag.get("type") == "paradigm" {
        return Vec::new();
    }
    let form_language = language(&[form], outer);
    let words =
        form.children.iter().filter(|child| matches!(child.name(), "orth" | "quote" | "tr"));
    (words.map(|word| (language(&[word], &form_language), word)))
        .chain(form.all("form").flat_map(|inner| spellings(inner, &form_language)))
        .collect()
}

fn part_of_speech(node: &Node) -> Option<String> {
    let holders = node.all("gramGrp").chain(node.all("form").flat_map(|form| form.all("gramGrp")));
    let is_it = |child: &&Node| child.name() == "pos" || child.tag.get("type") == "pos";
    holders.flat_map(|group| &group.children).find(is_it).map(Node::text)
}

/// What the senses of an entry inherit.
#[derive(Clone)]
struct Context<'a> {
    headwords: &'a [(usize, String)],
    target_language: &'a str,
    part_of_speech: String,
    sense: Option<Sense>,
}

fn read_entry(entry: &Node, languages: &[String; 2], units: &mut Units<'_>) -> Result<()> {
    let entry_language = language(&[entry], &languages[0]);
    let written: Vec<_> =
        entry.all("form").flat_map(|form| spellings(form, &entry_language)).collect();
    // FreeDict may give the entry the language of its translations, and the form its own.
    let is_targets = written.first().is_some_and(|(first, _)| *first != entry_language);
    let target_language =
        if is_targets { language(&[entry], &languages[1]) } else { languages[1].clone() };
    let headwords: Vec<_> = (written.iter())
        .map(|(language, word)| Ok((units.column(language, Role::Source)?, word.text())))
        .collect::<Result<_>>()?;
    let context = Context {
        headwords: &headwords,
        target_language: &target_language,
        part_of_speech: String::new(),
        sense: None,
    };
    let inner = entry.find(&|node| matches!(node.name(), "entry" | "re"));
    if read_sense(entry, context, units)? == 0 && inner.is_empty() {
        units.skip("entries with no translation");
    }
    inner.into_iter().try_for_each(|inner| {
        read_entry(inner, &[entry_language.clone(), target_language.clone()], units)
    })
}

/// Emits each translation with the examples that follow it, and counts them. Where a sense has
/// none, its definitions stand in, unless the file says that they are in the headword's language.
fn read_sense(sense: &Node, mut context: Context<'_>, units: &mut Units<'_>) -> Result<usize> {
    context.part_of_speech = part_of_speech(sense).unwrap_or(context.part_of_speech);
    if let (None, "sense", Ok(number)) = (&context.sense, sense.name(), sense.tag.get("n").parse())
    {
        context.sense =
            Some(Sense { number, label: sense.first("def").map(Node::text).unwrap_or_default() });
    }
    let has_translation = !sense.find(&is_translation).is_empty();
    let mut count = 0;
    for (at, child) in sense.children.iter().enumerate() {
        let texts = match child.name() {
            "sense" | "hom" => {
                count += read_sense(child, context.clone(), units)?;
                continue;
            }
            "def" if !has_translation => vec![(language(&[child], context.target_language), child)],
            _ if is_translation(child) => spellings(child, context.target_language),
            _ => continue,
        };
        context.headwords.iter().for_each(|(column, text)| units.unit.push(*column, text));
        for (language, word) in texts {
            let column = units.column(&language, Role::Target)?;
            if context.headwords.iter().any(|(headword, _)| *headword == column) {
                continue;
            }
            units.unit.push(column, &word.text());
            let following =
                sense.children[at + 1..].iter().take_while(|sibling| !is_translation(sibling));
            for example in following.filter(|sibling| sibling.tag.get("type") == "example") {
                let translated = example.first("cit").and_then(|cit| cit.first("quote"));
                if let (Some((headword, _)), Some(source), Some(target), "cit") =
                    (context.headwords.first(), example.first("quote"), translated, child.name())
                    && units.unit.texts(column).count() == 1
                {
                    units
                        .unit
                        .examples
                        .extend([(*headword, source.text()), (column, target.text())]);
                }
            }
        }
        units.unit.part_of_speech = part_of_speech(child).unwrap_or(context.part_of_speech.clone());
        units.unit.note = child.first("note").map(Node::text).unwrap_or_default();
        units.unit.sense = context.sense.clone();
        units.emit()?;
        count += 1;
    }
    Ok(count)
}

/// Writes TEI Lex-0.
fn write(out: &mut dyn Write, lexicon: &Lexicon<'_>) -> Result<()> {
    let (from, to, title) = (lexicon.from, lexicon.to, Escaped(lexicon.title));
    let [from_name, to_name] = [from, to].map(|language| Escaped(&language.name()).to_string());
    writeln!(
        out,
        r#"{DECLARATION}
<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">
<teiHeader>
  <fileDesc>
    <titleStmt><title>{title}</title></titleStmt>
    <publicationStmt><publisher/><availability status="unknown"><p/></availability></publicationStmt>
  </fileDesc>
  <profileDesc><langUsage>
    <language ident="{from}" role="sourceLanguage">{from_name}</language>
    <language ident="{to}" role="targetLanguage">{to_name}</language>
  </langUsage></profileDesc>
</teiHeader>
<text><body>"#
    )?;
    for (number, entry) in (1..).zip(lexicon.entries()) {
        writeln!(out, r#"<entry xml:id="e{number}" xml:lang="{from}">"#)?;
        writeln!(out, r#"  <form type="lemma"><orth>{}</orth></form>"#, Escaped(entry.headword))?;
        for (place, pairs) in (1..).zip(&entry.senses) {
            let shown = pairs[0].sense.as_ref().map(|sense| format!(r#" n="{}""#, sense.number));
            writeln!(out, r#"  <sense xml:id="e{number}.{place}"{}>"#, shown.unwrap_or_default())?;
            if !pairs[0].sense_label().is_empty() {
                writeln!(out, "    <def>{}</def>", Escaped(pairs[0].sense_label()))?;
            }
            for pair in pairs {
                write!(out, r#"    <cit type="translationEquivalent" xml:lang="{to}">"#)?;
                write!(out, "<form><orth>{}</orth></form>", Escaped(&pair.target))?;
                if !pair.part_of_speech.is_empty() {
                    write!(
                        out,
                        r#"<gramGrp><gram type="pos">{}</gram></gramGrp>"#,
                        Escaped(&pair.part_of_speech)
                    )?;
                }
                if !pair.note.is_empty() {
                    write!(out, "<note>{}</note>", Escaped(&pair.note))?;
                }
                writeln!(out, "</cit>")?;
                for usage in &pair.examples {
                    let (source, target) = (Escaped(&usage.source), Escaped(&usage.target));
                    write!(out, r#"    <cit type="example"><quote>{source}</quote>"#)?;
                    writeln!(
                        out,
                        r#"<cit type="translation" xml:lang="{to}"><quote>{target}</quote></cit></cit>"#
                    )?;
                }
            }
            writeln!(out, "  </sense>")?;
        }
        writeln!(out, "</entry>")?;
    }
    Ok(writeln!(out, "</body></text>\n</TEI>")?)
}
