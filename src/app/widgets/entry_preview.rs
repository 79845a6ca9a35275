//! Sets an entry as the printed dictionary does: one run-on paragraph, with the same signs.

use egui::text::{LayoutJob, TextFormat};
use egui::{FontId, Stroke, Ui};

use super::{Text, bidi, copyable};
use crate::app::theme;
use crate::formats::entry::{
    Entry, Example, OwnFields, PART_OF_SPEECH_TEXT, Sense, Term, UsageStatus,
};
use crate::text::Gender;

const SIZE: f32 = 14.5;

#[derive(Clone, Copy)]
enum Face {
    Plain,
    Bold,
    Italic,
    /// Notes, sources and the like.
    Aside,
    /// Subjects and statuses.
    Capitals,
    Struck,
}

/// The pieces of the paragraph.
#[derive(Default)]
struct Runs(Vec<(Face, String)>);

impl Runs {
    /// Adds a text between two signs, unless it is empty.
    fn add(&mut self, face: Face, [before, after]: [&str; 2], text: &str) {
        if !text.is_empty() {
            let text =
                if matches!(face, Face::Capitals) { text.to_uppercase() } else { text.into() };
            let signs = if matches!(face, Face::Aside) { face } else { Face::Plain };
            self.0.extend([(signs, before.to_owned()), (face, text), (signs, after.to_owned())]);
        }
    }

    fn entry(&mut self, entry: &Entry, homograph: Option<usize>) {
        let headword = &entry.headword;
        self.word(headword, "", true);
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        let number =
            homograph.map(|it| it.to_string().chars().filter_map(raised).collect::<String>());
        self.add(Face::Plain, ["", ""], &number.unwrap_or_default());
        self.values(headword, true);
        let mut gap = " ";
        for sense in &entry.senses {
            match sense.number.filter(|_| entry.senses.len() > 1) {
                Some(number) => self.add(Face::Bold, ["  ", "\u{a0}"], &number.to_string()),
                None => self.add(Face::Plain, ["", ""], gap),
            }
            self.sense(sense, headword);
            gap = if sense.all_examples().next().is_some() { " | " } else { "; " };
        }
        let mut last = None;
        for reference in &entry.references {
            let is_first = last.replace(reference.relation) != Some(reference.relation);
            self.add(
                Face::Italic,
                [" →\u{a0}", ""],
                if is_first { reference.relation.label() } else { "" },
            );
            self.add(Face::Bold, [if is_first { " " } else { ", " }, ""], &reference.headword);
        }
    }

    fn sense(&mut self, sense: &Sense, headword: &Term) {
        self.add(Face::Capitals, ["", " "], &sense.subject);
        self.add(Face::Italic, ["(", ") "], &sense.label);
        self.add(
            Face::Italic,
            ["", if sense.translations.is_empty() { "" } else { ": " }],
            &sense.definition,
        );
        let mut gap = "";
        for translation in &sense.translations {
            let term = &translation.term;
            self.word(term, gap, term.status == Some(UsageStatus::Preferred));
            self.values(term, term.part_of_speech != headword.part_of_speech);
            translation.examples.iter().for_each(|example| self.example(example));
            gap = if translation.examples.is_empty() { ", " } else { " | " };
        }
        self.add(Face::Italic, [" (", ")"], &sense.target_definition);
        sense.examples.iter().for_each(|example| self.example(example));
        self.add(Face::Aside, [" [", "]"], &sense.note);
        self.own_fields(&sense.fields);
        self.add(Face::Aside, [" ‹", "›"], &sense.source);
    }

    fn word(&mut self, term: &Term, gap: &str, is_bold: bool) {
        let face = match term.status {
            Some(UsageStatus::Forbidden) => Face::Struck,
            _ if is_bold => Face::Bold,
            _ => Face::Plain,
        };
        self.add(face, [gap, ""], &term.text);
    }

    fn values(&mut self, term: &Term, shows_class: bool) {
        let class = term.part_of_speech.filter(|_| shows_class);
        self.add(Face::Italic, ["\u{a0}", ""], class.map_or("", |class| class.abbreviation()));
        self.add(Face::Italic, [" ", ""], term.fields.get(PART_OF_SPEECH_TEXT).map_or("", |it| it));
        let gender = |it: Gender| if it == Gender::Neuter { "nt." } else { it.abbreviation() };
        self.add(Face::Italic, ["\u{a0}", ""], term.gender.map_or("", gender));
        let lists = [
            ("", term.inflected_forms.join(", ")),
            ("also ", term.variants.join(", ")),
            ("abbr. ", term.abbreviation.clone()),
        ];
        let given = lists.iter().filter(|(_, texts)| !texts.is_empty());
        let forms: Vec<_> = given.map(|(name, texts)| format!("{name}{texts}")).collect();
        self.add(Face::Plain, [" (", ")"], &forms.join("; "));
        self.add(Face::Capitals, [" ", ""], term.status.map_or("", UsageStatus::label));
        self.add(Face::Aside, [" [", "]"], &term.note);
        self.own_fields(&term.fields);
    }

    fn example(&mut self, example: &Example) {
        self.add(Face::Aside, [" ", ""], "◇");
        self.add(Face::Italic, ["\u{a0}", ""], &example.source);
        self.add(Face::Plain, [" ", ""], &example.target);
        self.own_fields(&example.fields);
        self.add(Face::Aside, [" ‹", "›"], &example.origin);
    }

    fn own_fields(&mut self, fields: &OwnFields) {
        for (name, value) in fields.iter().filter(|(name, _)| *name != PART_OF_SPEECH_TEXT) {
            self.add(Face::Aside, [" [", "]"], &format!("{name}: {value}"));
        }
    }
}

/// `homograph` is its number, if other entries have its spelling.
pub fn entry_preview(ui: &mut Ui, entry: &Entry, homograph: Option<usize>) {
    let mut runs = Runs::default();
    runs.entry(entry, homograph);
    let plain: String = runs.0.iter().map(|(_, text)| text.as_str()).collect();
    // Text that runs right to left has to be reordered as a whole, and so goes without the faces.
    if bidi::needs_ordering(&plain) {
        return copyable(&Text::new(&plain).size(SIZE).show(ui), || plain.clone());
    }
    let (colours, mut job) = (theme::palette(ui), LayoutJob::default());
    for (face, text) in runs.0.iter().filter(|(_, text)| !text.is_empty()) {
        let (font, colour) = match face {
            Face::Plain | Face::Italic => (FontId::proportional(SIZE), colours.text),
            Face::Bold => (theme::strong(SIZE), colours.text),
            Face::Aside => (FontId::proportional(SIZE - 2.0), colours.weak),
            Face::Capitals => (theme::strong(SIZE - 4.5), colours.weak),
            Face::Struck => (FontId::proportional(SIZE), colours.weak),
        };
        let mut format = TextFormat::simple(font, colour);
        (format.italics, format.valign) = (matches!(face, Face::Italic), egui::Align::Center);
        format.extra_letter_spacing = if matches!(face, Face::Capitals) { 0.4 } else { 0.0 };
        if matches!(face, Face::Struck) {
            format.strikethrough = Stroke::new(1.0, colour);
        }
        job.append(text, 0.0, format);
    }
    job.wrap.max_width = ui.available_width();
    ui.label(job);
}
