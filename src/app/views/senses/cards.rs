//! One sense, or the other uses: its translations, share, cue words and uses, and the ways to change it.

use egui::{Align, Button, Layout, Sense, Ui};

use super::edits::{self, regroup};
use super::inventory::SenseInventory;
use crate::app::dialogs::Surroundings;
use crate::app::widgets::{Text, counted, log_field, number, origin_link, share_bar};
use crate::app::{Action, Actions, Workspace, curation, theme};
use crate::concordance::Citable;
use crate::methods::senses::{Group, SenseChoice, UseExample};
use crate::project::{Grouping, Verdict};

/// A card shows so many uses at first, and so many more at each request.
const FIRST_USES: usize = 2;
const MORE_USES: usize = 10;
const OTHER_USES: &str = "Other uses";

#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub work: &'a Workspace,
    pub inventory: &'a SenseInventory,
    pub grouping: &'a Grouping<'a>,
    /// An index into the inventory's groups.
    pub sense: usize,
    /// What fits the typed sentence.
    pub choice: Option<&'a SenseChoice>,
}

impl Card<'_> {
    fn group(&self) -> &Group {
        &self.inventory.groups[self.sense]
    }

    fn text(&self, member: usize) -> &str {
        &self.inventory.profile.translations[member].text
    }

    /// What screen readers call it.
    fn name(&self) -> String {
        match self.group().is_other {
            true => "the other uses".to_owned(),
            false => format!("sense {}", self.sense + 1),
        }
    }

    pub fn show(&self, ui: &mut Ui, actions: &mut Actions) {
        let members = &self.group().members;
        let fits = self
            .choice
            .is_some_and(|choice| members.iter().any(|&member| self.text(member) == choice.target));
        let colours = theme::palette(ui);
        let frame = theme::card(ui, if fits { colours.accent } else { colours.weak });
        frame.fill(colours.surface).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal(|ui| self.header(ui, actions));
            if !members.is_empty() {
                ui.horizontal_wrapped(|ui| {
                    members.iter().for_each(|&member| self.translation(ui, member, actions))
                });
            }
            ui.spacing_mut().item_spacing.y = 2.0;
            let cue_words = &self.inventory.cue_words[self.sense];
            if !cue_words.is_empty() && !self.group().is_other {
                Text::new(&format!("Cue words: {}", cue_words.join(", "))).weak().line(ui);
            }
            self.uses(ui, actions);
        });
    }

    fn header(&self, ui: &mut Ui, actions: &mut Actions) {
        let (Self { work, inventory, grouping, sense, .. }, ordinal) = (*self, self.sense + 1);
        if self.group().is_other {
            Text::new(OTHER_USES).size(15.0).strong().line(ui);
            ui.weak("Too rare for a sense, or part of a longer expression");
        } else {
            Text::new(&format!("{ordinal}.")).size(15.0).strong().line(ui);
            let (name, mut typed) = (format!("Label of sense {ordinal}"), Actions::new());
            let label = log_field(ui, work, grouping.label(sense), &name, 220.0, &mut typed);
            if label.changed() && !grouping.keep().is_empty() {
                actions.push(regroup("Keep the senses", grouping.keep()));
            }
            actions.append(&mut typed);
            if let Some(class) = self.group().part_of_speech(&inventory.profile) {
                ui.weak(class.name());
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if !self.group().is_other && inventory.translations().count() > 1 {
                let menu = ui.menu_button("Merge into…", |ui| {
                    if let Some(into) = self.other_senses(ui) {
                        actions.push(regroup("Merge senses", grouping.merge(sense, into)));
                    }
                });
                menu.response.accessible_name(format!("Merge sense {ordinal} into another"));
            }
            let (uses, all) = (inventory.uses[sense].len(), inventory.profile.count());
            let (rect, bar) = ui.allocate_exact_size([150.0, 20.0].into(), Sense::hover());
            share_bar(ui, rect, uses as f32 / all.max(1) as f32);
            let name =
                format!("Share of {}: {} of {}", self.name(), number(uses), counted(all, "use"));
            bar.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &name));
            bar.on_hover_text(name);
            ui.weak(counted(uses, "use"));
        });
    }

    /// A menu item for each sense but this one. Gives the one that was clicked.
    fn other_senses(&self, ui: &mut Ui) -> Option<usize> {
        let mut clicked = None;
        for (into, texts) in
            self.inventory.translations().enumerate().filter(|&(other, _)| other != self.sense)
        {
            let name = format!("{}. {}", into + 1, texts.join(", "));
            if ui.button(Text::new(&name).galley(ui, 320.0)).accessible_name(&name).clicked() {
                clicked = Some(into);
            }
        }
        clicked
    }

    /// The menu items for all other groups. `moved` gets the sense that was clicked, or `None` for
    /// the other uses.
    fn destinations(&self, ui: &mut Ui, mut moved: impl FnMut(Option<usize>)) {
        if let Some(into) = self.other_senses(ui) {
            moved(Some(into));
        }
        if !self.group().is_other && ui.button(OTHER_USES).clicked() {
            moved(None);
        }
    }

    /// A translation, which a click accepts, with a menu to move it.
    fn translation(&self, ui: &mut Ui, member: usize, actions: &mut Actions) {
        let (headword, target) = (&self.inventory.headword, self.text(member));
        let is_accepted = self.work.verdict(headword, target) == Some(Verdict::Accepted);
        let count = number(self.group().count_of(&self.inventory.profile, member));
        let text = format!("{}{target}  {count}×", if is_accepted { "✓ " } else { "" });
        let galley = Text::new(&text).strong().galley(ui, 300.0);
        // The menu stays on the line of its translation.
        if galley.size().x + 50.0 > ui.available_size_before_wrap().x {
            ui.end_row();
        }
        let (verdict, help) = match is_accepted {
            true => (None, "Accepted. Click to leave it undecided."),
            false => (Some(Verdict::Accepted), "Click to accept it into this sense of the entry."),
        };
        ui.spacing_mut().item_spacing.x = 1.0;
        let name = format!("{} {target}", Verdict::act(verdict));
        if ui
            .add(Button::new(galley).selected(is_accepted))
            .accessible_name(name)
            .on_hover_text(help)
            .clicked()
        {
            actions.push(match is_accepted || self.group().is_other {
                true => Action::decide(headword, target, verdict),
                false => {
                    edits::accept_one(self.work, self.inventory, self.grouping, self.sense, target)
                }
            });
        }
        let menu = ui.menu_button(egui::RichText::new("▼").size(8.0), |ui| {
            self.destinations(ui, |into| {
                actions.push(regroup(
                    "Move a translation",
                    self.grouping.move_translation(target, into),
                ));
            });
            let is_alone = !self.group().is_other && self.group().members.len() == 1;
            if !is_alone && ui.button("A sense of its own").clicked() {
                actions.push(regroup("Split a sense", self.grouping.split(target)));
            }
        });
        menu.response
            .accessible_name(format!("Move {target}"))
            .on_hover_text("Move it, with its uses");
        ui.add_space(10.0);
    }

    fn uses(&self, ui: &mut Ui, actions: &mut Actions) {
        let (uses, id) = (&self.inventory.uses[self.sense], ui.scope_id().with("uses shown"));
        let shown = ui.data(|data| data.get_temp(id)).unwrap_or(FIRST_USES);
        for (ordinal, &found) in (1..).zip(uses.iter().take(shown)) {
            ui.add_space(4.0);
            let example = self.inventory.senses.example(&self.inventory.profile, found);
            ui.push_id(found, |ui| {
                ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                    self.one_use(ui, ordinal, &example, actions)
                })
            });
        }
        if uses.len() <= FIRST_USES {
            return;
        }
        ui.horizontal(|ui| {
            let more = format!("More uses ({} left)", number(uses.len().saturating_sub(shown)));
            if uses.len() > shown
                && ui.link(more).accessible_name(format!("More uses of {}", self.name())).clicked()
            {
                ui.data_mut(|data| data.insert_temp(id, shown + MORE_USES));
            }
            if shown > FIRST_USES
                && ui
                    .link("Fewer")
                    .accessible_name(format!("Fewer uses of {}", self.name()))
                    .clicked()
            {
                ui.data_mut(|data| data.insert_temp(id, FIRST_USES));
            }
        });
    }

    /// Its two sentences, and on their right a star and a menu to move it.
    fn one_use(&self, ui: &mut Ui, ordinal: usize, found: &UseExample, actions: &mut Actions) {
        let UseExample { example, translation, name, is_moved } = found;
        let (corpus, sides) =
            (self.inventory.senses.corpus(), [example.source.clone(), example.target.clone()]);
        let cited = Citable { sides, segments: [Some(example.segment); 2] };
        let label =
            egui::RichText::new(if *is_moved { "Moved" } else { "Move…" }).size(theme::SMALL);
        let menu = ui.menu_button(label, |ui| {
            self.destinations(ui, |into| {
                actions.push(regroup("Move a use", self.grouping.move_use(name, into)))
            });
            if *is_moved && ui.button("Back to its translation").clicked() {
                actions.push(regroup("Move a use", self.grouping.put_back(name)));
            }
        });
        menu.response.accessible_name(format!("Move use {ordinal} of {}", self.name()));
        let pair = [self.inventory.headword.as_str(), self.text(*translation)];
        let is_starred = curation::is_starred(self.work, pair, &cited);
        let (star, act) = if is_starred { ("★", "Unstar") } else { ("☆", "Star") };
        if (ui.add(Button::new(star).frame_when_inactive(false)))
            .accessible_name(format!("{act} use {ordinal} of {}", self.name()))
            .on_hover_text("A starred use is an example in the entry.")
            .clicked()
        {
            actions.push(curation::toggle_star(self.work, corpus, pair, &cited));
        }
        ui.vertical(|ui| {
            ui.columns(2, |columns| {
                for (ui, side) in columns.iter_mut().zip([&example.source, &example.target]) {
                    Text::new(&side.text).size(12.5).marks(&side.matches).rows(4).show(ui);
                }
            });
            let (line, _) =
                ui.allocate_exact_size([ui.available_width(), 12.0].into(), Sense::hover());
            if origin_link(ui, line.with_min_x(line.right() - 200.0), corpus, &cited) {
                actions.push(Action::dialog(Surroundings::new(corpus, &cited)));
            }
        });
    }
}
