//! Tables and lists that draw only their visible rows, and that can be copied from.

use egui::{Align, Rect, Response, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, vec2};

use super::{Text, copy_pressed};
use crate::app::theme::{self, ROW};

const GAP: f32 = 12.0;
const MARGIN: f32 = 8.0;

#[derive(Clone, Debug)]
pub struct Column {
    title: String,
    help: String,
    /// In points, or if negative as a share of what the others leave.
    width: f32,
    max_width: f32,
    align: Align,
}

impl Column {
    pub fn fixed(title: impl Into<String>, width: f32) -> Self {
        Self {
            title: title.into(),
            help: String::new(),
            width,
            max_width: f32::MAX,
            align: Align::Min,
        }
    }

    /// One that takes this share of the width that is left.
    pub fn share(title: impl Into<String>, share: f32) -> Self {
        Self::fixed(title, -share)
    }

    /// Keeps a share this narrow, so that in a wide window the eye need not cross a gap.
    pub fn at_most(self, max_width: f32) -> Self {
        Self { max_width, ..self }
    }

    /// For numbers.
    pub fn right(self) -> Self {
        Self { align: Align::Max, ..self }
    }

    /// Explains the column when the pointer rests on its title.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }
}

/// Columns, laid out for the width that there is.
pub struct Table {
    columns: Vec<Column>,
    /// The left and right edge of each, from the row's left edge.
    spans: Vec<(f32, f32)>,
}

/// A row that has been given its place.
pub struct Row<'a> {
    table: &'a Table,
    pub response: Response,
}

impl Table {
    pub fn new(ui: &Ui, columns: Vec<Column>) -> Self {
        let total =
            |sign: f32| columns.iter().map(|column| (column.width * sign).max(0.0)).sum::<f32>();
        let room = ui.available_width() - 3.0 * MARGIN - GAP * (columns.len() as f32 - 1.0);
        let shared = (room - total(1.0)).max(room * 0.25 * total(-1.0).ceil().min(1.0));
        let squeeze = ((room - shared) / total(1.0).max(1.0)).clamp(0.0, 1.0);
        let mut left = MARGIN;
        let spans = columns.iter().map(|column| {
            let width = if column.width < 0.0 {
                (shared * -column.width / total(-1.0)).min(column.max_width)
            } else {
                column.width * squeeze
            };
            let (start, end) = (left, left + width.max(0.0));
            left = end + GAP;
            (start, end)
        });
        Self { spans: spans.collect(), columns }
    }

    fn cell(&self, row: Rect, column: usize) -> Rect {
        let (left, right) = self.spans[column];
        Rect::from_x_y_ranges(row.left() + left..=row.left() + right, row.y_range())
    }

    pub fn header(&self, ui: &mut Ui) {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::hover());
        for (at, column) in self.columns.iter().enumerate().filter(|(_, c)| !c.title.is_empty()) {
            let cell = self.cell(rect, at);
            Text::new(&column.title).size(theme::SMALL).strong().weak().paint(
                ui,
                cell,
                column.align,
            );
            let title = ui.interact(cell, ui.scope_id().with(("column", at)), Sense::hover());
            title.widget_info(|| WidgetInfo::labeled(Role::ColumnHeader, true, &column.title));
            if !column.help.is_empty() {
                title.on_hover_text(&column.help);
            }
        }
        ui.painter().hline(
            rect.x_range(),
            rect.bottom(),
            Stroke::new(1.0, theme::palette(ui).line),
        );
        ui.add_space(2.0 - ui.spacing().item_spacing.y);
    }

    /// Adds a row of plain texts.
    pub fn texts(&self, ui: &mut Ui, cells: &[String]) -> Row<'_> {
        let row = self.row(ui, false, &cells.iter().map(String::as_str).collect::<Vec<_>>());
        cells.iter().enumerate().for_each(|(column, cell)| row.text(ui, column, Text::new(cell)));
        row
    }

    /// Adds a row. `cells` are its texts, which name it for screen readers and are what a right
    /// click copies; they are not drawn.
    pub fn row(&self, ui: &mut Ui, is_selected: bool, cells: &[&str]) -> Row<'_> {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
        let name =
            || cells.iter().copied().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(", ");
        response.widget_info(|| WidgetInfo::selected(Role::Row, true, is_selected, name()));
        let colours = theme::palette(ui);
        if is_selected {
            ui.painter().rect_filled(rect, 4, colours.selection);
            let bar = Rect::from_min_size(rect.min + vec2(0.0, 5.0), vec2(3.0, ROW - 10.0));
            ui.painter().rect_filled(bar, 2, colours.accent);
        } else if response.contains_pointer() {
            ui.painter().rect_filled(rect, 4, colours.weak.gamma_multiply(0.1));
        }
        response.context_menu(|ui| {
            let first = cells.first().copied().unwrap_or_default();
            let label = format!("Copy “{first}”");
            if ui.button(Text::new(&label).galley(ui, 260.0)).clicked() {
                ui.ctx().copy_text(first.to_owned());
            }
            if ui.button("Copy the row").clicked() {
                ui.ctx().copy_text(cells.join("\t"));
            }
        });
        if is_selected && copy_pressed(ui) {
            ui.ctx().copy_text(cells.join("\t"));
        }
        Row { table: self, response }
    }
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> Rect {
        self.table.cell(self.response.rect, column)
    }

    pub fn text(&self, ui: &Ui, column: usize, text: Text) {
        text.paint(ui, self.cell(column), self.table.columns[column].align);
    }
}

/// What [`scroll_rows`] remembers from the last frame.
#[derive(Clone, Copy, Default)]
struct ScrollState {
    /// The row that has been scrolled into sight.
    selected: Option<usize>,
    count: usize,
    offset: f32,
}

/// Fills the room that is left with `count` rows of [`Table::row`], and calls `row` for those in
/// sight. Whenever `selected` changes, it is scrolled into sight.
pub fn scroll_rows(
    ui: &mut Ui,
    id: &str,
    count: usize,
    selected: Option<usize>,
    mut row: impl FnMut(&mut Ui, usize),
) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let (memory, height) = (ui.scope_id().with(id), ui.available_height());
        let last: ScrollState = ui.data(|data| data.get_temp(memory)).unwrap_or_default();
        let mut area =
            ScrollArea::vertical().id_salt(id).auto_shrink(false).min_scrolled_height(ROW);
        if let Some(at) = selected.filter(|_| (last.selected, last.count) != (selected, count)) {
            // A row beyond the selected one stays in sight where there is room.
            let (top, margin) = (at as f32 * ROW, if height > 4.0 * ROW { ROW } else { 0.0 });
            let lowest = (count as f32 * ROW - height).max(0.0);
            area = area.vertical_scroll_offset(
                last.offset.max(top + ROW + margin - height).min(top - margin).clamp(0.0, lowest),
            );
        }
        let shown = area.show_rows(ui, ROW, count, |ui, rows| {
            rows.for_each(|at| drop(ui.push_id(at, |ui| row(ui, at))));
        });
        // An area scrolls only as far as its last frame reached, so a longer list takes two frames.
        let reached = selected.filter(|_| count <= last.count);
        if reached != selected {
            ui.ctx().request_repaint();
        }
        ui.data_mut(|data| {
            data.insert_temp(
                memory,
                ScrollState { selected: reached, count, offset: shown.state.clamped_offset().y },
            )
        });
    });
}
