//! The headwords that the selected one contains, and those that contain it.

use egui::{Button, Sense, Ui};

use super::header::Selected;
use crate::app::widgets::{Text, number};
use crate::app::{Action, Actions, Memo, State, theme};
use crate::methods::{Draft, Entry};
use crate::text::is_unspaced;

/// So many of each kind are kept, the commonest first.
const MOST: usize = 12;

struct Relative {
    headword: String,
    count: u32,
}

#[derive(Default)]
pub struct Relatives {
    /// The shorter ones and the longer ones.
    found: Memo<(u64, String), [Vec<Relative>; 2]>,
}

/// Whether `whole` has `part` as some of its words. Both are in lower case.
fn contains(whole: &str, part: &str) -> bool {
    let is_letter = |c: char| c.is_alphanumeric() && !is_unspaced(c);
    whole.len() > part.len()
        && whole.match_indices(part).any(|(at, _)| {
            !whole[..at].ends_with(is_letter) && !whole[at + part.len()..].starts_with(is_letter)
        })
}

fn find(draft: &Draft, entry: &Entry) -> [Vec<Relative>; 2] {
    let lower = |entry: &Entry| -> Vec<String> {
        [&entry.headword]
            .into_iter()
            .chain(entry.forms.iter().take(MOST))
            .map(|it| it.to_lowercase())
            .collect()
    };
    let (own, mut found) = (lower(entry), [Vec::new(), Vec::new()]);
    let has_parts =
        |entry: &Entry| entry.is_term || entry.headword.contains(|c| c == '-' || is_unspaced(c));
    for other in draft.entries.iter().filter(|other| other.headword != entry.headword) {
        let relative = || Relative { headword: other.headword.clone(), count: other.count };
        if has_parts(entry) && lower(other).iter().any(|form| contains(&own[0], form)) {
            found[0].push(relative());
        } else if has_parts(other) {
            let headword = other.headword.to_lowercase();
            found[1].extend(own.iter().any(|form| contains(&headword, form)).then(relative));
        }
    }
    for relatives in &mut found {
        relatives.sort_by_key(|relative| std::cmp::Reverse(relative.count));
        relatives.truncate(MOST);
    }
    found
}

impl Relatives {
    /// One line of links, as many as fit.
    pub fn show(&mut self, ui: &mut Ui, state: &State, selected: &Selected, actions: &mut Actions) {
        let &Selected { work, headwords, entry } = selected;
        let found =
            self.found.get(&state.worker, (work.generation, entry.headword.clone()), || {
                let (draft, entry) = (headwords.draft().clone(), entry.clone());
                move |_: &_| Ok(find(&draft, &entry))
            });
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        ui.allocate_ui_with_layout([ui.available_width(), 18.0].into(), layout, |ui| {
            ui.set_min_height(18.0);
            ui.spacing_mut().interact_size.y = 18.0;
            let Some(Ok(found)) = found else { return };
            for (title, relatives) in ["Shorter:", "Longer:"].into_iter().zip(found) {
                let is_other = |it: &&Relative| {
                    headwords.entry(&it.headword).is_some_and(|e| e.headword != entry.headword)
                };
                for (at, Relative { headword, count }) in
                    relatives.iter().filter(is_other).enumerate()
                {
                    let (label, colour) = (work.spelling(headword), theme::palette(ui).accent);
                    let text = Text::new(label).size(12.5).colour(colour).galley(ui, 220.0);
                    if text.size().x + 70.0 > ui.available_width() {
                        return;
                    } else if at == 0 {
                        Text::new(title).size(12.0).weak().line(ui);
                    }
                    let link = ui.add(Button::new(text).frame(false).sense(Sense::CLICK));
                    let link = link.accessible_name(format!("Go to {label}"));
                    if link.on_hover_text(format!("{}×", number(*count))).clicked() {
                        actions.push(Action::select(headword, None));
                    }
                    ui.add_space(4.0);
                }
            }
        });
    }
}
