//! The bars above and below the view: menus and tabs, messages, and the status.

use std::time::Duration;

use egui::scroll_area::ScrollBarVisibility;
use egui::{
    Align, Button, FontId, Layout, Panel, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, vec2,
};

use super::App;
use crate::app::theme::{self, BODY, SMALL};
use crate::app::widgets::{self, Text, number};
use crate::app::{Action, Actions, Notice, commands};

/// How long the status bar says what was done.
const SHOWN_FOR: Duration = Duration::from_secs(8);
/// Shorter jobs would only flicker in the status bar.
const NOTICEABLE: Duration = Duration::from_millis(150);

fn tab(ui: &mut Ui, name: &str, is_shown: bool) -> bool {
    let colours = theme::palette(ui);
    let width = Text::new(name).strong().galley(ui, f32::INFINITY).size().x + 20.0;
    let (rect, response) = ui.allocate_exact_size(vec2(width, 28.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_shown, name));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 5, ui.visuals().widgets.hovered.bg_fill);
    }
    let text =
        if is_shown { Text::new(name).strong() } else { Text::new(name).colour(colours.weak) };
    text.paint(ui, rect, Align::Center);
    if is_shown {
        let span = rect.shrink(8.0).x_range();
        ui.painter().hline(span, rect.bottom() - 1.0, Stroke::new(2.0, colours.accent));
    }
    response.clicked()
}

impl App {
    pub(super) fn top_bar(&self, ui: &mut Ui, offered: &[&'static str], actions: &mut Actions) {
        Panel::top("top").frame(theme::bar(ui)).show(ui, |ui| {
            ui.allocate_ui_with_layout(
                vec2(ui.available_width(), 28.0),
                Layout::left_to_right(Align::Center),
                |ui| {
                    ui.allocate_ui(vec2(172.0, 24.0), |ui| {
                        if commands::menus(ui, &self.state, actions) {
                            actions.push(self.shortcuts());
                        }
                    });
                    ui.separator();
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        self.direction(ui, offered.len(), actions);
                        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                            let area = ScrollArea::horizontal()
                                .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
                            area.show(ui, |ui| {
                                ui.spacing_mut().item_spacing.x = 0.0;
                                let clicked = offered
                                    .iter()
                                    .filter(|&&name| tab(ui, name, name == self.shown));
                                actions.extend(clicked.map(|name| Action::Show(name)));
                            });
                        });
                    });
                },
            );
        });
    }

    fn direction(&self, ui: &mut Ui, tabs: usize, actions: &mut Actions) {
        let Some((from, to)) = self.state.work.as_ref().map(|work| work.log.direction()) else {
            return;
        };
        let mut label = format!("{} → {}", from.name(), to.name());
        if label.len() as f32 * 7.0 + tabs as f32 * 72.0 > ui.available_width() {
            label = format!("{from} → {to}");
        }
        let button = ui.add(Button::new(label).frame_when_inactive(false));
        if button.on_hover_text("Swap the direction. Your decisions hold both ways.").clicked() {
            actions.push(Action::Swap);
        }
    }

    pub(super) fn status_bar(&mut self, ui: &mut Ui) {
        self.done.take_if(|(_, since)| since.elapsed() > SHOWN_FOR);
        Panel::bottom("status").frame(theme::bar(ui)).exact_size(28.0).show(ui, |ui| {
            ui.style_mut().override_font_id = Some(FontId::proportional(SMALL + 0.5));
            ui.spacing_mut().interact_size.y = 18.0;
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let has_job = self.jobs(ui);
                if let Some((text, _)) = &self.done {
                    if has_job {
                        ui.separator();
                    }
                    ui.ctx().request_repaint_after(SHOWN_FOR);
                    Text::new(text).size(SMALL + 0.5).within(ui.available_width() * 0.6).line(ui);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.status(ui));
            });
        });
    }

    fn status(&self, ui: &mut Ui) {
        if let Some(headwords) = self.state.work.as_ref().and_then(|work| work.headwords.as_ref()) {
            let (decided, all) = headwords.tally();
            ui.label(format!("{} of {} headwords decided", number(decided), number(all)));
            ui.add_space(8.0);
        }
        let shown = self.tabs.iter().filter(|tab| tab.name == self.shown && tab.view.takes_keys());
        let keys = shown.flat_map(|tab| tab.view.keys());
        let brief = keys.take(3).map(|(keys, does)| {
            format!("{keys} {} · ", does.split(',').next().unwrap_or(does).to_lowercase())
        });
        let hint: String = brief.chain(["? keys".to_owned()]).collect();
        Text::new(&hint).size(SMALL + 0.5).weak().line(ui);
    }

    /// Shows the newest job with its Cancel button, and says whether there is one.
    fn jobs(&self, ui: &mut Ui) -> bool {
        let mut jobs = self.state.worker.jobs();
        jobs.retain(|job| !job.title.is_empty() && job.progress.check().is_ok());
        if !jobs.is_empty() {
            ui.ctx().request_repaint_after(Duration::from_millis(80));
        }
        jobs.retain(|job| job.started.elapsed() > NOTICEABLE);
        let Some(job) = jobs.pop() else { return false };
        if ui.small_button("Cancel").clicked() {
            job.progress.cancel();
        }
        let (stage, fraction) = job.progress.status();
        let mut label = if stage.is_empty() { job.title } else { stage };
        if let Some(fraction) = fraction {
            widgets::progress_bar(ui, fraction, 110.0);
            label += &format!(" {:.0}%", fraction * 100.0);
        } else {
            label += "…";
        }
        ui.label(if jobs.is_empty() {
            label
        } else {
            format!("{label} (and {} more)", jobs.len())
        });
        true
    }

    pub(super) fn banner_bar(&mut self, ui: &mut Ui) {
        if self.banners.is_empty() {
            return;
        }
        let colours = theme::palette(ui);
        Panel::bottom("banners").frame(theme::side(ui).inner_margin(6)).show(ui, |ui| {
            self.banners.retain(|banner| {
                let (sign, colour, text) = match banner {
                    Notice::Error(text) => ("✗", colours.bad, text),
                    Notice::Warning(text) | Notice::Done(text) => ("⚠", colours.warning, text),
                };
                let row = |ui: &mut Ui| {
                    ui.colored_label(colour, sign);
                    let width = ui.available_width() - 84.0;
                    widgets::copyable(
                        &Text::new(text).size(BODY).rows(4).within(width).show(ui),
                        || text.clone(),
                    );
                    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                        !ui.small_button("Dismiss").clicked()
                    })
                    .inner
                };
                theme::card(ui, colour).show(ui, |ui| ui.horizontal_top(row).inner).inner
            });
        });
    }
}
