//! One sense: its translations, share, cue words and examples, and the ways to change it.

use egui::{Align, Button, Layout, Sense, Ui};

use super::inventory::SenseInventory;
use crate::app::widgets::{Text, log_field, number, share_bar};
use crate::app::{Action, Actions, Workspace, theme};
use crate::methods::senses::{SenseChoice, Translation};
use crate::project::{Grouping, Verdict};

#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub work: &'a Workspace,
    pub inventory: &'a SenseInventory,
    pub grouping: &'a Grouping<'a>,
    pub sense: usize,
    /// What fits the typed sentence.
    pub choice: Option<&'a SenseChoice>,
}

impl Card<'_> {
    fn members(&self) -> impl ExactSizeIterator<Item = &Translation> {
        let members = &self.inventory.groups[self.sense].members;
        members.iter().map(|&member| &self.inventory.profile.translations[member])
    }

    pub fn show(&self, ui: &mut Ui, actions: &mut Actions) {
        let fits = self
            .choice
            .is_some_and(|choice| self.members().any(|member| member.text == choice.target));
        let colours = theme::palette(ui);
        let frame = theme::card(ui, if fits { colours.accent } else { colours.weak });
        frame.fill(colours.surface).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal(|ui| self.header(ui, actions));
            ui.horizontal_wrapped(|ui| {
                self.members().for_each(|member| self.translation(ui, member, actions))
            });
            ui.spacing_mut().item_spacing.y = 2.0;
            let cue_words = &self.inventory.cue_words[self.sense];
            if !cue_words.is_empty() {
                Text::new(&format!("Cue words: {}", cue_words.join(", "))).weak().line(ui);
            }
            for example in &self.inventory.examples[self.sense] {
                ui.add_space(4.0);
                ui.columns(2, |columns| {
                    for (ui, side) in columns.iter_mut().zip([&example.source, &example.target]) {
                        Text::new(&side.text).size(12.5).marks(&side.matches).rows(4).show(ui);
                    }
                });
            }
        });
    }

    fn header(&self, ui: &mut Ui, actions: &mut Actions) {
        let (Self { work, inventory, grouping, sense, .. }, ordinal) = (*self, self.sense + 1);
        Text::new(&format!("{ordinal}.")).size(15.0).strong().line(ui);
        let (name, mut typed) = (format!("Label of sense {ordinal}"), Actions::new());
        let label = log_field(ui, work, grouping.label(sense), &name, 220.0, &mut typed);
        if label.changed() && !grouping.keep().is_empty() {
            actions.push(Action::record("Keep the senses", grouping.keep()));
        }
        actions.append(&mut typed);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if inventory.groups.len() > 1 {
                let menu = ui.menu_button("Merge into…", |ui| {
                    for (into, texts) in
                        inventory.translations().enumerate().filter(|&(other, _)| other != sense)
                    {
                        let name = format!("{}. {}", into + 1, texts.join(", "));
                        if ui
                            .button(Text::new(&name).galley(ui, 320.0))
                            .accessible_name(&name)
                            .clicked()
                        {
                            actions
                                .push(Action::record("Merge senses", grouping.merge(sense, into)));
                        }
                    }
                });
                menu.response.accessible_name(format!("Merge sense {ordinal} into another"));
            }
            let share = inventory.groups[sense].count(&inventory.profile) as f32
                / inventory.profile.count().max(1) as f32;
            let (rect, bar) = ui.allocate_exact_size([150.0, 20.0].into(), Sense::hover());
            share_bar(ui, rect, share);
            let name = format!("Sense {ordinal} has {:.0}% of the uses", share * 100.0);
            bar.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &name));
            bar.on_hover_text(name);
        });
    }

    /// A translation, which a click accepts, with a button to split it off.
    fn translation(&self, ui: &mut Ui, member: &Translation, actions: &mut Actions) {
        let headword = &self.inventory.headword;
        let is_accepted = self.work.verdict(headword, &member.text) == Some(Verdict::Accepted);
        let text = format!(
            "{}{}  {}×",
            if is_accepted { "✓ " } else { "" },
            member.text,
            number(member.count)
        );
        let button = Button::new(Text::new(&text).strong().galley(ui, 300.0)).selected(is_accepted);
        let (verdict, help) = match is_accepted {
            true => (None, "Accepted. Click to leave it undecided."),
            false => (
                Some(Verdict::Accepted),
                "Click to accept it. Only accepted translations are exported.",
            ),
        };
        ui.spacing_mut().item_spacing.x = 2.0;
        let name = format!("{} {}", Verdict::act(verdict), member.text);
        if ui.add(button).accessible_name(name).on_hover_text(help).clicked() {
            actions.push(Action::decide(headword, &member.text, verdict));
        }
        if self.members().len() > 1 {
            let split = ui.add(
                Button::new(egui::RichText::new("Split off").weak()).frame_when_inactive(false),
            );
            if split.accessible_name(format!("Split off {}", member.text)).clicked() {
                actions.push(Action::record("Split a sense", self.grouping.split(&member.text)));
            }
        }
        ui.add_space(10.0);
    }
}
