//! The Learn view: a short live lesson on each method, computed by that method's own code on a
//! text that the class can edit. A lesson is a file here and a line in [`Learn::default`].

mod alignment;
mod association;
mod context;
mod forms;
mod heterogeneity;
mod indexing;
mod parts;
mod pivot;
mod senses;
mod text;

use egui::{
    Align, CentralPanel, FontId, Key, Layout, Panel, RichText, ScrollArea, TextStyle, Ui, Vec2,
    vec2,
};

use super::View;
use crate::app::widgets::{caption, pressed, text_area};
use crate::app::{Actions, State, theme};

/// The size of a lesson's text, which has to be read from the back of a room.
const LARGE: f32 = 17.0;
/// The room that a lesson needs at that size. With more room its text grows.
const ROOM: Vec2 = vec2(680.0, 530.0);

/// All of a lesson that never changes.
struct About {
    tab: &'static str,
    title: &'static str,
    idea: &'static str,
    /// Something for the class to try.
    task: &'static str,
    paper: &'static str,
    /// How its text is written.
    notation: &'static str,
    text: &'static str,
}

trait Lesson {
    fn about(&self) -> &'static About;

    /// Draws the live part, for the text as the class has it now.
    fn show(&mut self, ui: &mut Ui, state: &State, text: &str);
}

struct Page {
    lesson: Box<dyn Lesson>,
    text: String,
    fresh: fn() -> Self,
}

fn page<L: Lesson + Default + 'static>() -> Page {
    let lesson = Box::<L>::default();
    Page { text: lesson.about().text.to_owned(), lesson, fresh: page::<L> }
}

pub struct Learn {
    pages: Vec<Page>,
    shown: usize,
    shows_text: bool,
}

impl Default for Learn {
    fn default() -> Self {
        let pages = vec![
            page::<indexing::IndexingLesson>(),
            page::<association::AssociationLesson>(),
            page::<forms::FormsLesson>(),
            page::<alignment::AlignmentLesson>(),
            page::<pivot::PivotLesson>(),
            page::<senses::SenseLesson>(),
            page::<context::ContextVectorLesson>(),
            page::<heterogeneity::HeterogeneityLesson>(),
        ];
        Self { pages, shown: 0, shows_text: true }
    }
}

fn set_text_size(ui: &mut Ui, size: f32) {
    for style in [TextStyle::Body, TextStyle::Button] {
        ui.style_mut().text_styles.insert(style, FontId::proportional(size.round()));
    }
}

impl View for Learn {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![("Page Down", "Next lesson"), ("Page Up", "Previous lesson")]
    }

    fn show(&mut self, ui: &mut Ui, state: &State, _: &mut Actions) {
        // These are the keys that a presenter's remote control sends.
        let step = isize::from(pressed(ui, Key::PageDown)) - isize::from(pressed(ui, Key::PageUp));
        self.shown = self.shown.saturating_add_signed(step).min(self.pages.len() - 1);
        Panel::top("lessons").frame(theme::bar(ui)).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (at, page) in self.pages.iter().enumerate() {
                    ui.selectable_value(&mut self.shown, at, page.lesson.about().tab);
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.checkbox(&mut self.shows_text, "Show the text");
                });
            });
        });
        let page = &mut self.pages[self.shown];
        let about = page.lesson.about();
        if self.shows_text {
            let width = (0.3 * ui.available_width()).min(560.0);
            let panel = Panel::right("text").exact_size(width).resizable(false);
            panel.frame(theme::side(ui)).show(ui, |ui| editor(ui, page));
        }
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| {
            let scale = (ui.available_size() / ROOM).min_elem().clamp(1.0, 2.0);
            ScrollArea::vertical().id_salt(about.tab).auto_shrink(false).show(ui, |ui| {
                set_text_size(ui, LARGE * scale);
                let spacing = ui.spacing_mut();
                (spacing.interact_size.y, spacing.slider_width) = (29.0 * scale, 96.0 * scale);
                spacing.item_spacing *= scale;
                ui.label(RichText::new(about.title).font(theme::strong(22.0 * scale)));
                ui.label(about.idea);
                ui.add_space(4.0 * scale);
                ui.push_id(about.tab, |ui| page.lesson.show(ui, state, &page.text));
                ui.add_space(4.0 * scale);
                theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    ui.label(about.task);
                });
                ui.label(RichText::new(about.paper).size(12.5 * scale).weak());
            });
        });
    }

    fn is_offered(&self, _: &State) -> bool {
        true
    }
}

fn editor(ui: &mut Ui, page: &mut Page) {
    let about = page.lesson.about();
    ui.horizontal(|ui| {
        caption(ui, "The text: change it");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Start again").clicked() {
                *page = (page.fresh)();
            }
        });
    });
    ui.weak(about.notation);
    ScrollArea::vertical().id_salt(about.tab).show(ui, |ui| {
        set_text_size(ui, (ui.available_width() / 24.0).clamp(14.0, 22.0));
        ui.push_id(about.tab, |ui| text_area(ui, &mut page.text, "The text of the lesson"));
    });
}
