//! Keys and clicks that arrive faster than frames are drawn.
//!
//! A key can change what the next one means: after T, an A is a letter, and no longer accepts a
//! pair. So a frame gets the events up to one such key, and the rest wait for the next frame.
//! A click ends a frame's events too, as it would be lost if the pointer had moved on.

use egui::{Context, Event, Key};

#[derive(Default)]
pub struct Typeahead {
    waiting: Vec<Event>,
}

impl Typeahead {
    /// Puts what has waited before `events`, and keeps back those that a later frame is to have.
    pub fn pace(&mut self, context: &Context, events: &mut Vec<Event>) {
        events.splice(..0, self.waiting.drain(..));
        let is_typing = context.text_edit_focused();
        // The first key that may move the focus, and whether it is still down.
        let mut first: Option<(Key, bool)> = None;
        let cut = events.iter().position(|event| {
            let &Event::Key { key, pressed, modifiers, .. } = event else { return false };
            match &mut first {
                // The repeats of a key that is held must not pile up.
                Some((held, is_down)) if *held == key && *is_down => *is_down = pressed,
                Some(_) => return pressed,
                None => {
                    let leaves = matches!(key, Key::Enter | Key::Escape | Key::Tab);
                    let acts = !is_typing || leaves || modifiers.command;
                    first = (pressed && acts).then_some((key, true));
                }
            }
            false
        });
        let is_click = |event: &Event| matches!(event, Event::PointerButton { pressed: false, .. });
        let after_click = events.iter().position(is_click).map(|at| at + 1);
        if let Some(cut) = cut.into_iter().chain(after_click).min() {
            self.waiting = events.split_off(cut);
            context.request_repaint();
        }
    }
}
