//! The values that a field offers, and the list of them that appears under it while it is typed in.

use egui::containers::menu::MenuButton;
use egui::{Area, Button, Frame, Key, Modifiers, Order, Response, RichText, Sense, Ui};

use super::Text;
use crate::formats::entry::{Field, FieldDefinition, Property, UsageStatus};
use crate::text::{Gender, PartOfSpeech};

/// The width of the button that opens the list.
pub(super) const ARROW: f32 = 18.0;
/// So many choices are shown under a field.
const SHOWN: usize = 6;

/// A pick list in a lexicographer's words, or some suggestions.
#[derive(Clone, Default)]
pub struct Choices {
    pub texts: Vec<String>,
    /// Whether any other text is as good, so that what is typed is never completed.
    are_suggestions: bool,
}

impl Choices {
    pub fn one_of(texts: Vec<String>) -> Self {
        Self { texts, are_suggestions: false }
    }

    pub fn suggesting(texts: Vec<String>) -> Self {
        Self { texts, are_suggestions: true }
    }

    /// The choices that begin with a text, in any letter case.
    fn starting_with(&self, text: &str) -> impl Iterator<Item = &String> {
        let text = text.trim().to_lowercase();
        self.texts.iter().filter(move |choice| choice.to_lowercase().starts_with(&text))
    }

    /// The choice of a pick list that a text is or begins. Any other text stays as it is.
    pub(super) fn complete(&self, text: &str) -> String {
        if self.are_suggestions || text.trim().is_empty() {
            return text.to_owned();
        }
        let exact = self.starting_with(text).find(|choice| choice.len() == text.trim().len());
        exact.or_else(|| self.starting_with(text).next()).map_or(text, String::as_str).to_owned()
    }

    /// The choice so many places after a text, or else the first that the text begins.
    fn next_to(&self, text: &str, places: isize) -> Option<&String> {
        match self.texts.iter().position(|choice| choice == text) {
            Some(at) => self.texts.get(at.checked_add_signed(places)?),
            None => self.starting_with(text).next(),
        }
    }

    /// Those to show under a field: the neighbours of a text, or else those that it begins.
    fn near(&self, text: &str) -> Vec<&String> {
        match self.texts.iter().position(|choice| choice == text) {
            Some(at) => self.texts.iter().skip(at.saturating_sub(SHOWN - 2)).take(SHOWN).collect(),
            None => self.starting_with(text).take(SHOWN).collect(),
        }
    }

    /// The choice that the up or the down key leads to from a text, if one was pressed.
    pub(super) fn stepped_to(&self, ui: &Ui, text: &str) -> Option<&String> {
        let is_pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let places =
            isize::from(is_pressed(Key::ArrowDown)) - isize::from(is_pressed(Key::ArrowUp));
        (places != 0).then(|| self.next_to(text, places)).flatten()
    }

    /// Lists the choices under a field that has the focus. Suggestions come unasked, if it is empty.
    pub(super) fn show_under(&self, ui: &Ui, field: &Response, text: &str, is_typed: bool) {
        let (near, is_empty) = (self.near(text), text.trim().is_empty());
        let is_wanted = match self.are_suggestions {
            true => !near.is_empty() && (is_typed || is_empty),
            false => is_typed && !is_empty,
        };
        if !is_wanted || !field.has_focus() {
            return;
        }
        let below = Area::new(field.id.with("choices")).order(Order::Tooltip).interactable(false);
        below.fixed_pos(field.rect.left_bottom()).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(190.0);
                let chosen = self.complete(text);
                for choice in &near {
                    let line = Text::new(choice);
                    if **choice == chosen { line.strong() } else { line.weak() }.line(ui);
                }
                if near.is_empty() {
                    Text::new("No choice begins so").weak().line(ui);
                } else if !near.contains(&&chosen) {
                    Text::new("↓ takes the first").size(11.0).weak().line(ui);
                }
            });
        });
    }

    /// Draws the button that opens the list, and returns what was picked. Tab passes it over, as
    /// the field of this `name` serves the keyboard.
    pub(super) fn menu(&self, ui: &mut Ui, name: &str) -> Option<String> {
        let arrow =
            Button::new(RichText::new("▼").size(8.0).weak()).frame(false).sense(Sense::CLICK);
        let items = |ui: &mut Ui| {
            let none = (!self.are_suggestions).then_some(("none", ""));
            let mut picked = None;
            for (label, value) in self.texts.iter().map(|it| (&**it, &**it)).chain(none) {
                let item = ui.button(Text::new(label).galley(ui, 240.0)).accessible_name(label);
                picked = picked.or(item.clicked().then_some(value));
            }
            picked.map(str::to_owned)
        };
        let (button, picked) = MenuButton::from_button(arrow.min_size([ARROW, 22.0].into()))
            .ui(ui, |ui| egui::ScrollArea::vertical().max_height(420.0).show(ui, items).inner);
        button.accessible_name(format!("Choices: {name}"));
        picked?.inner
    }
}

/// The pick list of a field, and `value`, which is as tables have it, in the same words.
pub fn pick_list(field: &Field, own: &[FieldDefinition], value: &str) -> (Choices, String) {
    let in_words = |value: &str| {
        let known = match field.property {
            Property::PartOfSpeech => PartOfSpeech::from_label(value).map(PartOfSpeech::name),
            Property::Gender => Gender::from_label(value).map(Gender::name),
            Property::Status if !value.is_empty() => value.parse().ok().map(UsageStatus::label),
            _ => None,
        };
        known.unwrap_or(value).to_owned()
    };
    (Choices::one_of(field.choices(own).into_iter().map(in_words).collect()), in_words(value))
}
