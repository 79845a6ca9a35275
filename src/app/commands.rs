//! The menu bar. Each command is listed once, with its label, shortcut and action, and that list
//! feeds the menus, the keyboard handling and the sheet of shortcuts.

use egui::{Button, Key, KeyboardShortcut, MenuBar, Modifiers, ThemePreference, Ui};

use super::dialogs::{
    About, AcceptAll, Author, DictionaryForms, Export, Fields, IgnoreList, Merge, NewProject,
    OpenProject,
};
use super::preferences::Preferences;
use super::{Action, Actions, State};
use crate::project::Opening;
use crate::project::demo::DEMOS;

pub(super) struct Command {
    pub label: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
    /// What it does, if it can be done now.
    action: fn(&State) -> Option<Action>,
}

impl Command {
    const fn new(label: &'static str, action: fn(&State) -> Option<Action>) -> Self {
        Self { label, shortcut: None, action }
    }

    /// With Ctrl, or Cmd on macOS.
    const fn on(self, key: Key) -> Self {
        Self { shortcut: Some(KeyboardShortcut::new(Modifiers::COMMAND, key)), ..self }
    }

    const fn on_shift(self, key: Key) -> Self {
        let modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
        Self { shortcut: Some(KeyboardShortcut::new(modifiers, key)), ..self }
    }

    fn show(&self, ui: &mut Ui, label: &str, state: &State, actions: &mut Actions) {
        let keys = self.shortcut.map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
        let action = (self.action)(state);
        if ui.add_enabled(action.is_some(), Button::new(label).shortcut_text(keys)).clicked() {
            actions.extend(action);
        }
    }
}

fn with_project(state: &State, action: Action) -> Option<Action> {
    state.work.as_ref().map(|_| action)
}

const OPENING: [Command; 2] = [
    Command::new("New project…", |state| {
        Some(Action::dialog(NewProject::new(state, Vec::new())))
    })
    .on(Key::N),
    Command::new("Open project…", |_| Some(Action::dialog(OpenProject::default()))).on(Key::O),
];

const EXCHANGE: [Command; 3] = [
    Command::new("Import a glossary…", |s| with_project(s, Action::dialog(Merge::glossary())))
        .on(Key::I),
    Command::new("Merge a colleague's work…", |s| {
        with_project(s, Action::dialog(Merge::colleague()))
    }),
    Command::new("Export the lexicon…", |s| {
        Some(Action::dialog(Export::new(s.work.as_ref()?, s)))
    })
    .on(Key::E),
];

const CLOSING: [Command; 2] = [
    Command::new("Close project", |state| with_project(state, Action::Open(Opening::Start)))
        .on(Key::W),
    Command::new("Quit", |_| Some(Action::Quit)).on(Key::Q),
];

// Redo stands first, as the shortcut of Undo also matches with Shift held.
const UNDOING: [Command; 2] = [
    Command::new("Redo", |state| state.work.as_ref()?.redo.last().map(|_| Action::Redo))
        .on_shift(Key::Z),
    Command::new("Undo", |state| state.work.as_ref()?.undo.last().map(|_| Action::Undo)).on(Key::Z),
];

const EDITING: [Command; 7] = [
    Command::new("Ignored headwords…", |s| {
        with_project(s, Action::dialog(IgnoreList::default()))
    }),
    Command::new("Bring pairs into dictionary form…", |state| {
        state.work.as_ref()?.draft().map(|_| Action::dialog(DictionaryForms::default()))
    }),
    Command::new("The project's own fields…", |s| {
        with_project(s, Action::dialog(Fields::default()))
    }),
    Command::new("Accept all above a confidence…", |state| {
        state.work.as_ref()?.draft().map(|_| Action::dialog(AcceptAll::default()))
    })
    .on_shift(Key::A),
    Command::new("Build the candidates", |state| {
        state.work.as_ref()?.lacking_language().is_none().then_some(Action::Build)
    })
    .on(Key::B),
    Command::new("Swap the direction", |state| with_project(state, Action::Swap)).on(Key::D),
    Command::new("Your name…", |state| Some(Action::dialog(Author::new(state)))),
];

pub(super) fn all() -> impl Iterator<Item = &'static Command> {
    [&OPENING[..], &EXCHANGE, &EDITING, &UNDOING, &CLOSING].into_iter().flatten()
}

/// Acts on the shortcuts that were pressed. While text is being typed, undo is the field's own.
pub(super) fn listen(ui: &Ui, state: &State, actions: &mut Actions) {
    let is_typing = ui.ctx().text_edit_focused();
    for command in all() {
        let Some(keys) = command.shortcut.filter(|keys| !is_typing || keys.logical_key != Key::Z)
        else {
            continue;
        };
        for _ in
            0..ui.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key))
        {
            actions.extend((command.action)(state));
        }
    }
    if !is_typing && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Y)) {
        actions.push(Action::Redo);
    }
}

/// Draws the menus, and says whether the sheet of shortcuts was asked for.
pub(super) fn menus(ui: &mut Ui, state: &State, actions: &mut Actions) -> bool {
    let mut wants_keys = false;
    let group = |ui: &mut Ui, commands: &[Command], actions: &mut Actions| {
        commands.iter().for_each(|command| command.show(ui, command.label, state, actions));
    };
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button("File", |ui| {
            group(ui, &OPENING, actions);
            ui.menu_button("Open recent", |ui| recent(ui, state, actions));
            for commands in [&EXCHANGE[..], &CLOSING] {
                ui.separator();
                group(ui, commands, actions);
            }
        });
        ui.menu_button("Edit", |ui| {
            let steps = state.work.iter().flat_map(|work| [work.undo.last(), work.redo.last()]);
            for (command, step) in UNDOING.iter().rev().zip(steps.chain([None, None])) {
                let act = step.map(|step| step.act.to_lowercase()).unwrap_or_default();
                command.show(ui, format!("{} {act}", command.label).trim(), state, actions);
            }
            ui.separator();
            group(ui, &EDITING, actions);
        });
        ui.menu_button("View", |ui| {
            use ThemePreference::{Dark, Light, System};
            for (theme, label) in
                [(System, "Theme of the system"), (Light, "Light"), (Dark, "Dark")]
            {
                if ui.radio(state.preferences.theme == theme, label).clicked() {
                    actions
                        .push(Action::Prefer(Preferences { theme, ..state.preferences.clone() }));
                }
            }
            ui.separator();
            egui::gui_zoom::zoom_menu_buttons(ui);
        });
        ui.menu_button("Help", |ui| {
            wants_keys = ui.add(Button::new("Keyboard shortcuts").shortcut_text("?")).clicked();
            if ui.button("About Counterterm").clicked() {
                actions.push(Action::dialog(About));
            }
        });
    });
    wants_keys
}

fn recent(ui: &mut Ui, state: &State, actions: &mut Actions) {
    for folder in &state.preferences.recent {
        if ui.button(folder.display().to_string()).clicked() {
            actions.push(Action::Open(Opening::Project(folder.clone())));
        }
    }
    for demo in DEMOS {
        if ui.button(format!("The {} demo", demo.name)).clicked() {
            actions.push(Action::Open(Opening::Demo(*demo)));
        }
    }
}
