//! Single-key shortcuts. They are taken out of egui's input, and act only while nothing is being
//! typed and no dialog or menu is open.

use egui::{Event, FocusDirection, Id, Key, Popup, Ui};

use crate::app::{Action, Actions, Move};
use crate::concordance::{Scope, Search};
use crate::formats::entry::UsageStatus;
use crate::project::{Verdict, WorkState};

pub const DIGITS: [Key; 9] = [
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::Num5,
    Key::Num6,
    Key::Num7,
    Key::Num8,
    Key::Num9,
];

/// What [`decision_keys`] listens for, as [`crate::app::View::keys`] lists keys.
pub const DECISION_KEYS: &[(&str, &str)] = &[
    ("A", "Accept, and go to the next undecided headword"),
    ("R", "Reject, and go to the next candidate"),
    ("↑ ↓", "Candidates"),
    ("← →", "Headwords; so do K and J, Page Up and Down, Home and End"),
    ("Shift+A", "Accept, and stay for another translation"),
    ("Shift+R", "Reject the rest, and go on"),
    ("U", "Leave the pair undecided again"),
    ("B, F", "Accept as the preferred (best) translation, or as a forbidden one"),
    ("I, L", "Ignore the headword, or keep it for later"),
    ("C", "Show the headword's concordance, and come back"),
    ("V", "View the text around the first example in sight"),
];

/// Settles for this frame whether single keys are free for the views.
pub(in crate::app) fn hold_keys(ui: &Ui, has_dialog: bool) {
    let held = has_dialog || ui.ctx().text_edit_focused() || Popup::is_any_open(ui.ctx());
    ui.data_mut(|data| data.insert_temp(Id::unique("keys are held"), held));
}

fn are_held(ui: &Ui) -> bool {
    ui.data(|data| data.get_temp(Id::unique("keys are held"))).unwrap_or(false)
}

/// Takes, in their order, the presses that `meaning` makes something of. It is given the key,
/// whether Shift is down, and whether the key is repeating.
fn take<T>(ui: &Ui, meaning: impl Fn(Key, bool, bool) -> Option<T>) -> Vec<T> {
    let mut taken = Vec::new();
    if are_held(ui) {
        return taken;
    }
    ui.input_mut(|input| {
        let mut follows_taken = false;
        input.events.retain(|event| {
            let meant = match *event {
                Event::Key { key, pressed: true, repeat, modifiers: m, .. }
                    if !(m.command || m.ctrl || m.alt) =>
                {
                    meaning(key, m.shift, repeat)
                }
                _ => None,
            };
            // The key's letter must not land in a field that the key has just opened.
            let is_letter = std::mem::replace(&mut follows_taken, meant.is_some())
                && matches!(event, Event::Text(_));
            taken.extend(meant);
            !follows_taken && !is_letter
        });
    });
    if !taken.is_empty() {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    }
    taken
}

/// Whether a key was pressed, alone or with Shift. Only the arrow and page keys repeat.
pub fn pressed(ui: &Ui, wanted: Key) -> bool {
    let repeats = matches!(wanted, Key::ArrowUp | Key::ArrowDown | Key::PageUp | Key::PageDown);
    !take(ui, |key, _, repeat| (key == wanted && (repeats || !repeat)).then_some(())).is_empty()
}

/// Whether Copy was pressed with no field and no selected label to copy from.
pub fn copy_pressed(ui: &Ui) -> bool {
    !are_held(ui) && ui.input(|input| input.events.contains(&Event::Copy))
}

/// Lets the arrow, page, Home and End keys move a `position` among `count` rows.
pub fn row_keys(ui: &Ui, position: &mut usize, count: usize) {
    let moves = take(ui, |key, _, _| match key {
        Key::ArrowUp => Some(-1),
        Key::ArrowDown => Some(1),
        Key::PageUp => Some(-15),
        Key::PageDown => Some(15),
        Key::Home => Some(isize::MIN),
        Key::End => Some(isize::MAX),
        _ => None,
    });
    for by in moves.into_iter().chain([0]) {
        *position = position.saturating_add_signed(by).min(count.saturating_sub(1));
    }
}

/// Lets C lead to the concordance of a headword that is not the one under the cursor.
pub fn concordance_key(ui: &Ui, actions: &mut Actions, headword: &str) {
    if pressed(ui, Key::C) {
        actions.push(Action::Concordance(Some(Search::for_phrase(headword, Scope::Source))));
    }
}

fn headword_move(key: Key) -> Option<Action> {
    Some(Action::Move(Move::Headwords(match key {
        Key::ArrowLeft | Key::K => -1,
        Key::ArrowRight | Key::J => 1,
        Key::PageUp => -15,
        Key::PageDown => 15,
        Key::Home => isize::MIN,
        Key::End => isize::MAX,
        _ => return None,
    })))
}

/// Lets the keys move the cursor among the headwords, and C lead to the concordance.
pub fn headword_keys(ui: &Ui, actions: &mut Actions) {
    actions.extend(pressed(ui, Key::C).then_some(Action::Concordance(None)));
    actions.extend(take(ui, |key, _, _| headword_move(key)));
}

/// Lets the keys move the cursor and decide the pair under it.
pub fn decision_keys(ui: &Ui, actions: &mut Actions) {
    actions.extend(take(ui, |key, shift, repeat| {
        Some(match key {
            Key::ArrowUp => Action::Move(Move::Candidates(-1)),
            Key::ArrowDown => Action::Move(Move::Candidates(1)),
            // A key that is held down must not decide pairs unseen.
            _ if repeat => return headword_move(key),
            Key::A => Action::Decide { verdict: Some(Verdict::Accepted), stay: shift },
            Key::R if shift => Action::RejectRest,
            Key::R => Action::Decide { verdict: Some(Verdict::Rejected), stay: false },
            Key::C => Action::Concordance(None),
            Key::B => Action::ToggleStatus(UsageStatus::Preferred),
            Key::F => Action::ToggleStatus(UsageStatus::Forbidden),
            Key::I => Action::ToggleState(WorkState::Ignored),
            Key::L => Action::ToggleState(WorkState::Later),
            Key::U => Action::Decide { verdict: None, stay: true },
            _ => return headword_move(key),
        })
    }));
}
