//! The form of one entry: its headword, and each sense with its translations and examples.
//!
//! Every field is recorded when it is left. Tab leads through all of them, and an empty field after
//! each list adds to that list. The rarer fields appear where they have a value, or when asked for.

use egui::{Frame, Stroke, Ui};

use super::inputs::{Focus, Inputs};
use crate::app::widgets::caption;
use crate::app::{Action, theme};
use crate::formats::entry::{Example, Field, Level, Property, Relation, Sense, Translation};
use crate::project::{Part, Slot};
use crate::text::tidy;

const CLASS: f32 = 116.0;
const GENDER: f32 = 100.0;
const STATUS: f32 = 112.0;
/// The room of the menu at the end of a line.
const MENU: f32 = 22.0;
const GAP: f32 = 4.0;
const INDENT: f32 = 22.0;

pub const WORD: Slot = Slot::Property(Property::Text);

impl Inputs<'_> {
    pub fn form(&mut self, ui: &mut Ui) {
        let entry = self.entry;
        ui.spacing_mut().item_spacing = [GAP, GAP].into();
        self.term(ui, Part::Headword);
        let references = Relation::ALL.map(Property::References);
        let optional = Property::OF_TERM[3..].iter().cloned().chain(references);
        self.further_fields(ui, Part::Headword, optional);
        let blank = [Sense::default()];
        let senses = if entry.senses.is_empty() { &blank[..] } else { &entry.senses };
        for (at, sense) in senses.iter().enumerate() {
            ui.add_space(6.0);
            let colours = theme::palette(ui);
            let card = Frame::new().fill(colours.side).stroke(Stroke::new(1.0, colours.line));
            card.corner_radius(6).inner_margin(8).show(ui, |ui| self.sense(ui, at, sense));
        }
        if !entry.senses.is_empty() {
            ui.add_space(6.0);
            self.new_translation(
                ui,
                senses.len(),
                "Add a sense",
                "+ Another sense, by its translation",
            );
        }
    }

    /// The line of a headword or a translation.
    fn term(&mut self, ui: &mut Ui, part: Part) {
        let fixed = [
            (Property::PartOfSpeech, CLASS),
            (Property::Gender, GENDER),
            (Property::Status, STATUS),
        ];
        // In a narrow window the three lists give up some of their room to the word.
        let room = ui.available_width() - MENU - 4.0 * GAP;
        let share = (room * 0.66 / (CLASS + GENDER + STATUS)).min(1.0);
        ui.horizontal(|ui| {
            self.field(ui, part, &WORD, room - share * (CLASS + GENDER + STATUS));
            for (property, width) in fixed {
                self.field(ui, part, &Slot::Property(property), width * share);
            }
            self.menu(ui, part);
        });
    }

    fn sense(&mut self, ui: &mut Ui, at: usize, sense: &Sense) {
        let part = Part::Sense(at);
        ui.horizontal_top(|ui| {
            ui.allocate_ui([INDENT - GAP, 24.0].into(), |ui| {
                ui.set_min_size([INDENT - GAP, 24.0].into());
                ui.centered_and_justified(|ui| caption(ui, &(at + 1).to_string()));
            });
            let room = ui.available_width() - MENU - 2.0 * GAP;
            self.field(ui, part, &Slot::Property(Property::Definition), room * 0.72);
            self.field(ui, part, &Slot::Property(Property::Subject), room * 0.28);
            if at < self.entry.senses.len() {
                self.menu(ui, part);
            }
        });
        indented(ui, |ui| {
            let optional =
                [Property::Label, Property::TargetDefinition, Property::Source, Property::Note];
            self.further_fields(ui, part, optional.into_iter());
            for (translation, found) in sense.translations.iter().enumerate() {
                let part = Part::Translation { sense: at, translation };
                self.term(ui, part);
                indented(ui, |ui| {
                    self.further_fields(ui, part, Property::OF_TERM[3..].iter().cloned());
                    self.examples(ui, at, Some(translation), &found.examples);
                });
            }
            self.new_translation(
                ui,
                at,
                &format!("Add a translation to sense {}", at + 1),
                "+ Translation",
            );
            self.examples(ui, at, None, &sense.examples);
            self.new_example(ui, at, sense);
        });
    }

    fn examples(
        &mut self,
        ui: &mut Ui,
        sense: usize,
        translation: Option<usize>,
        examples: &[Example],
    ) {
        for example in 0..examples.len() {
            let part = Part::Example { sense, translation, example };
            ui.horizontal_top(|ui| {
                let width = (ui.available_width() - MENU) / 2.0 - GAP;
                self.field(ui, part, &Slot::SourceSentence, width);
                self.field(ui, part, &Slot::TargetSentence, width);
                self.menu(ui, part);
            });
            self.further_fields(ui, part, [Property::Source].into_iter());
        }
    }

    /// A line for each of the project's own fields, and for each `optional` one that is in use.
    fn further_fields(
        &mut self,
        ui: &mut Ui,
        part: Part,
        optional: impl Iterator<Item = Property>,
    ) {
        let own = self.own.iter().filter(|field| field.level == part.level());
        // An import may bring dozens of fields. A few are the project's habit, and always shown.
        let is_habit = own.clone().count() <= 2 && part.level() != Level::Example;
        let own = own.map(|field| (Field::from(field).property, is_habit));
        for (property, is_usual) in optional.map(|property| (property, false)).chain(own) {
            let slot = Slot::Property(property.clone());
            if !(is_usual || self.shows_all || self.is_in_use(part, &slot)) {
                continue;
            }
            ui.horizontal_top(|ui| {
                self.label(ui, &property);
                self.field(ui, part, &slot, ui.available_width() - MENU - GAP);
            });
        }
    }

    /// The headword's undecided candidates that are worth a look.
    fn candidates(&self) -> Vec<String> {
        const LOWEST_CONFIDENCE: f32 = 0.02;
        let Some(headwords) = &self.work.headwords else { return Vec::new() };
        let Some(drafted) = headwords.entry(&self.place.headword) else { return Vec::new() };
        (headwords.map().choices(&self.work.log, drafted).iter())
            .filter(|choice| choice.verdict.is_none())
            .filter(|it| it.candidate.is_some_and(|it| it.confidence.value() >= LOWEST_CONFIDENCE))
            .map(|choice| choice.spelling().to_owned())
            .collect()
    }

    fn new_translation(&mut self, ui: &mut Ui, sense: usize, name: &str, hint: &str) {
        let (entry, class) = (self.place.clone(), self.entry.headword.part_of_speech);
        let translation = self.entry.senses.get(sense).map_or(0, |sense| sense.translations.len());
        let next =
            Slot::Property(if class.is_some() { Property::Gender } else { Property::PartOfSpeech });
        let next = Focus::Field(Part::Translation { sense, translation }, next);
        let (which, candidates) = (Focus::NewTranslation(sense), self.candidates());
        self.adding_field(ui, which, [name, hint], candidates, next, move |text| {
            Action::edit_in("Add a translation", move |edit, work| {
                let mut translation = Translation::new(tidy(&text));
                let (term, known) =
                    (&mut translation.term, work.grammar(&entry.headword, &text).target);
                (term.part_of_speech, term.gender) = (known.part_of_speech.or(class), known.gender);
                edit.add_translation(&entry, sense, translation)
            })
        });
    }

    fn new_example(&mut self, ui: &mut Ui, at: usize, sense: &Sense) {
        let (translation, example) = match &sense.translations[..] {
            [only] if sense.examples.is_empty() => (Some(0), only.examples.len()),
            _ => (None, sense.examples.len()),
        };
        let next =
            Focus::Field(Part::Example { sense: at, translation, example }, Slot::TargetSentence);
        let (entry, name) = (self.place.clone(), format!("Add an example to sense {}", at + 1));
        self.adding_field(
            ui,
            Focus::NewExample(at),
            [&name, "+ Example"],
            Vec::new(),
            next,
            move |source| {
                let example = Example { source, ..Example::default() };
                Action::edit("Add an example", move |edit| edit.add_example(&entry, at, example))
            },
        );
    }
}

fn indented(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    let (mut rect, top) = (ui.available_rect_before_wrap(), ui.cursor().top());
    rect.min.x += INDENT;
    let mut inner = ui.new_child(egui::UiBuilder::new().max_rect(rect));
    add(&mut inner);
    // An empty part takes no room, not even the gap after it.
    if inner.cursor().top() > top {
        ui.advance_cursor_after_rect(inner.min_rect());
    }
}
