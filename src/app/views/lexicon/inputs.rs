//! The inputs of an entry's form: a field for each text, the fields that add to a list, and the
//! menu and keys that move or remove a part.

use egui::containers::menu::MenuButton;
use egui::{Align, Button, Id, Key, Layout, Modifiers, Rect, RichText, Sense, Ui, UiBuilder, vec2};

use super::form::WORD;
use crate::app::dialogs::MergeHeadwords;
use crate::app::widgets::{Choices, LogField, Text, pick_list, submitted};
use crate::app::{Action, Actions, Workspace};
use crate::formats::entry::{Entry, Field, FieldDefinition, Property, join_list, split_list};
use crate::project::{EntryRef, Part, Place, RESPELL, Shift, Slot};

/// The height of a field of one line.
const ROW: f32 = 24.0;

/// An input that is to get the focus.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Focus {
    Field(Part, Slot),
    NewTranslation(usize),
    NewExample(usize),
}

/// The form of an entry, for one frame.
pub struct Inputs<'a> {
    pub work: &'a Workspace,
    pub place: &'a EntryRef,
    pub entry: &'a Entry,
    pub own: &'a [FieldDefinition],
    pub subjects: &'a [String],
    pub shows_all: bool,
    /// Tells its fields from those of the entries that were selected before.
    pub id: Id,
    /// The input that gets the focus in this frame, and the one that gets it in the next.
    pub focus: Option<Focus>,
    pub next_focus: Option<Focus>,
    pub actions: &'a mut Actions,
}

/// Such as `translation 1.2`.
fn name_of(part: Part) -> String {
    match part {
        Part::Headword => "the headword".to_owned(),
        Part::Sense(at) => format!("sense {}", at + 1),
        Part::Translation { sense, translation } => {
            format!("translation {}.{}", sense + 1, translation + 1)
        }
        Part::Example { sense, translation: Some(translation), example } => {
            format!("example {}.{}.{}", sense + 1, translation + 1, example + 1)
        }
        Part::Example { sense, example, .. } => format!("example {}.{}", sense + 1, example + 1),
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A list as it is typed, with semicolons, unless an item has one.
fn list_as_typed(value: String) -> String {
    if value.contains(';') { value } else { split_list(&value).join("; ") }
}

fn list_as_stored(text: &str, old: &str) -> String {
    if text.contains('¦') || old.contains(';') {
        text.to_owned()
    } else {
        join_list(text.split(';'))
    }
}

impl Inputs<'_> {
    pub fn is_in_use(&self, part: Part, slot: &Slot) -> bool {
        part.get(self.entry, slot).is_some_and(|value| !value.is_empty())
    }

    fn label_of(&self, property: &Property) -> String {
        match property {
            Property::TargetDefinition => format!("{} definition", self.work.settings().to.name()),
            Property::Own(name) => name.clone(),
            _ => capitalised(property.label()),
        }
    }

    pub fn label(&self, ui: &mut Ui, property: &Property) {
        let (rect, _) = ui.allocate_exact_size([112.0, ROW].into(), Sense::hover());
        Text::new(&self.label_of(property)).size(12.0).weak().paint(ui, rect, Align::Min);
    }

    /// Shows an input under an id that follows from what it is, wherever in the form it stands.
    fn input(
        &mut self,
        ui: &mut Ui,
        which: &Focus,
        field: LogField,
        commit: impl FnOnce(String) -> Action + 'static,
    ) -> egui::Response {
        let takes_focus = self.focus.take_if(|focus| focus == which).is_some();
        let mut scope = UiBuilder::new().scope_id(self.id.with(which));
        let is_centred_row =
            ui.layout().is_horizontal() && ui.layout().vertical_align() == Align::Center;
        if !field.choices.texts.is_empty() && !is_centred_row {
            // The arrow that opens the choices stands beside its field.
            let row = Rect::from_min_size(ui.cursor().min, vec2(field.width, ROW));
            scope = scope.max_rect(row).layout(Layout::left_to_right(Align::Center));
        }
        let field = LogField { takes_focus, ..field };
        let shown = ui.scope_builder(scope, |ui| field.show(ui, self.work, self.actions, commit));
        shown.inner
    }

    pub fn field(&mut self, ui: &mut Ui, part: Part, slot: &Slot, width: f32) {
        let (from, to) = self.work.log.direction();
        let stored = part.get(self.entry, slot).unwrap_or_default();
        let (hint, (choices, value), is_list) = match slot {
            Slot::SourceSentence => {
                (format!("{} sentence", from.name()), (Default::default(), stored.clone()), false)
            }
            Slot::TargetSentence => {
                (format!("{} sentence", to.name()), (Default::default(), stored.clone()), false)
            }
            Slot::Property(property) => {
                let field = Field::new(part.level(), property.clone());
                (self.label_of(property), pick_list(&field, self.own, &stored), property.is_list())
            }
        };
        let value = if is_list { list_as_typed(value) } else { value };
        let name = match (part, *slot == WORD) {
            (Part::Headword, true) => "Headword".to_owned(),
            (_, true) => capitalised(&name_of(part)),
            _ => format!("{hint} of {}", name_of(part)),
        };
        let (hint, wraps) = match slot {
            _ if is_list => ("Parted by semicolons", false),
            Slot::Property(Property::Text) => (&*name, false),
            Slot::Property(Property::PartOfSpeech) => ("Word class", false),
            Slot::Property(Property::Status) => ("Status", false),
            Slot::Property(Property::Gender | Property::Subject) => (&*hint, false),
            Slot::Property(Property::Definition) | Slot::SourceSentence | Slot::TargetSentence => {
                (&*hint, true)
            }
            Slot::Property(Property::TargetDefinition | Property::Note) => ("", true),
            _ => ("", value.contains('\n') || value.len() > 60),
        };
        let choices = match slot {
            Slot::Property(Property::Subject) => Choices::suggesting(self.subjects.to_vec()),
            _ => choices,
        };
        let wraps = wraps && choices.texts.is_empty();
        let field = LogField { hint, choices, wraps, ..LogField::new(&name, &value, width) };
        let (place, edited) = (Place { entry: self.place.clone(), part }, slot.clone());
        let commit = move |text: String| match part {
            Part::Headword if edited == WORD => {
                Action::Respell { old: vec![place.entry.headword], new: text, may_merge: false }
            }
            _ if edited == WORD && text.is_empty() => {
                Action::edit("Remove", move |it| it.remove(&place))
            }
            _ => Action::edit(if edited == WORD { RESPELL } else { "Edit" }, move |edit| {
                let text = if is_list { list_as_stored(&text, &stored) } else { text };
                edit.set_text(&place, &edited, &text)
            }),
        };
        let which = Focus::Field(part, slot.clone());
        if ui.memory(|memory| memory.has_focus(self.id.with(&which).with(&name))) {
            self.keys(ui, part, slot);
        }
        let response = self.input(ui, &which, field, commit);
        submitted(ui, &response);
    }

    /// An empty field whose text is added to a list. The focus then goes to `next`.
    pub fn adding_field(
        &mut self,
        ui: &mut Ui,
        which: Focus,
        [name, hint]: [&str; 2],
        suggestions: Vec<String>,
        next: Focus,
        add: impl FnOnce(String) -> Action + 'static,
    ) {
        let (choices, width) =
            (Choices::suggesting(suggestions), (ui.available_width() * 0.5).min(300.0));
        let field = LogField { hint, choices, ..LogField::new(name, "", width) };
        let commit =
            |text: String| if text.is_empty() { Action::edit("", |_| Ok(())) } else { add(text) };
        let response = self.input(ui, &which, field, commit);
        let is_entered = submitted(ui, &response);
        let is_tabbed =
            response.lost_focus() && ui.input(|it| it.key_pressed(Key::Tab) && !it.modifiers.shift);
        let typing = self.work.typing.as_ref().filter(|typing| typing.id == response.id);
        let has_text =
            response.changed() || typing.is_some_and(|typing| !typing.text.trim().is_empty());
        if has_text && (is_tabbed || is_entered && matches!(which, Focus::NewExample(_))) {
            self.next_focus = Some(next);
        }
    }

    /// Alt with an arrow moves the part that the focus is in, and the focus with it.
    fn keys(&mut self, ui: &Ui, part: Part, slot: &Slot) {
        for (key, shift) in [(Key::ArrowUp, Shift::Up), (Key::ArrowDown, Shift::Down)] {
            if ui.input_mut(|input| input.consume_key(Modifiers::ALT, key)) {
                let moved = part.shift(&mut self.entry.clone(), shift);
                self.next_focus = moved.ok().map(|part| Focus::Field(part, slot.clone()));
                self.shift(part, shift);
            }
        }
    }

    fn shift(&mut self, part: Part, shift: Shift) {
        let entry = self.place.clone();
        self.actions.push(Action::edit("Move", move |edit| {
            edit.update_entry(&entry, |entry| part.shift(entry, shift).map(drop))
        }));
    }

    /// Tab passes the menu over. The keyboard moves a part with Alt, and removes it by emptying it.
    pub fn menu(&mut self, ui: &mut Ui, part: Part) {
        let button = Button::new(RichText::new("…").weak()).frame(false).sense(Sense::CLICK);
        let scope = UiBuilder::new().scope_id(self.id.with(part));
        let shown = ui.scope_builder(scope, |ui| {
            MenuButton::from_button(button.min_size([20.0, 22.0].into()))
                .ui(ui, |ui| self.menu_items(ui, part))
                .0
        });
        shown.inner.accessible_name(format!("Menu of {}", name_of(part)));
    }

    fn menu_items(&mut self, ui: &mut Ui, part: Part) {
        let (place, senses) = (Place { entry: self.place.clone(), part }, &self.entry.senses);
        if part == Part::Headword {
            return self.headword_items(ui, place);
        }
        for (label, keys, shift) in
            [("Move up", "Alt+↑", Shift::Up), ("Move down", "Alt+↓", Shift::Down)]
        {
            if ui.add(Button::new(label).shortcut_text(keys)).clicked() {
                self.shift(part, shift);
            }
        }
        let split = match part {
            Part::Sense(_) if senses.len() > 1 => Some("Make it an entry of its own"),
            Part::Translation { sense, .. } if senses[sense].translations.len() > 1 => {
                Some("Make it a sense of its own")
            }
            _ => None,
        };
        if let Part::Sense(at @ 1..) = part
            && ui.button("Join the sense above").clicked()
        {
            let entry = place.entry.clone();
            self.actions.push(Action::edit("Join senses", move |edit| edit.join_sense(&entry, at)));
        }
        if split.is_some_and(|label| ui.button(label).clicked()) {
            self.actions.push(Action::edit("Split", move |edit| edit.split(&place)));
        } else if ui.button(format!("Remove the {}", part.level().name())).clicked() {
            self.actions.push(Action::edit("Remove", move |edit| edit.remove(&place)));
        }
    }

    fn headword_items(&mut self, ui: &mut Ui, place: Place) {
        let entry = place.entry.clone();
        if ui.button("Merge into another headword…").clicked() {
            self.actions.push(Action::dialog(MergeHeadwords::new(vec![entry.headword], "")));
        } else if ui.button("Add a homograph").clicked() {
            self.actions
                .push(Action::edit("Add", move |edit| edit.add_entry(&entry.headword).map(drop)));
        } else if entry.homograph > 0 && ui.button("Join the first homograph").clicked() {
            self.actions.push(Action::edit("Join", move |edit| edit.join_homograph(&entry)));
        } else if ui.button("Remove the entry").clicked() {
            self.actions.push(Action::edit("Remove", move |edit| edit.remove(&place)));
        }
    }
}
