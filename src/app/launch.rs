//! Opening the native window, or saying why that cannot be done.

use std::cell::Cell;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use egui::{IconData, ViewportBuilder};

use super::{App, widgets, worker};
use crate::home;
use crate::project::Opening;
use crate::{Error, Result};

/// Runs the window until it is closed.
pub fn run(opening: Opening) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")
    {
        return Err(Error::new("there is no display").with_remedy(
            "Start Counterterm on a desktop, or use the commands in counterterm --help.",
        ));
    }
    let viewport =
        (ViewportBuilder::default().with_title("Counterterm").with_app_id("counterterm"))
            .with_inner_size([1280.0, 800.0])
            .with_min_inner_size([960.0, 600.0])
            .with_icon(icon());
    let persistence_path = Some(home::folder().join("window.ron"));
    let options = eframe::NativeOptions { viewport, persistence_path, ..Default::default() };
    // The demo has its own way of doing without a window.
    let (is_demo, has_started) = (matches!(opening, Opening::Demo(_)), Cell::new(false));
    let start = |context: &eframe::CreationContext| {
        has_started.set(true);
        let mut app = App::new(&context.egui_ctx, &home::folder()).on_desktop();
        app.apply(super::Action::Open(opening));
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let run = || eframe::run_native("Counterterm", options, Box::new(start));
    let cause = match catch_unwind(AssertUnwindSafe(run)) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(panic) if has_started.get() => {
            alert(&worker::panic_error(&*panic));
            resume_unwind(panic)
        }
        // A system library that is missing makes the windowing crates panic.
        Err(panic) => worker::panic_message(&*panic).to_owned(),
    };
    let error = Error::new(format!("the window could not be opened ({cause})")).with_remedy(
        "It needs a display and OpenGL 2 or later: check the display, and install or update \
         the graphics driver (Mesa on Linux). The commands in counterterm --help need neither.",
    );
    if !is_demo {
        alert(&error);
    }
    Err(error)
}

/// Tells someone who started the program by its icon, and so sees nothing that it prints.
fn alert(error: &Error) {
    if !std::io::stderr().is_terminal() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title("Counterterm").set_description(widgets::sentence(error)).show();
    }
}

/// Two facing entries joined by a link, on a rounded tile, as in `assets/counterterm.svg`.
fn icon() -> IconData {
    const SIZE: u32 = 128;
    struct RoundedBox {
        centre: [f32; 2],
        half: [f32; 2],
        radius: f32,
        colour: [f32; 3],
    }
    const SHAPES: [RoundedBox; 4] = [
        RoundedBox {
            centre: [64.0, 64.0],
            half: [60.0, 60.0],
            radius: 26.0,
            colour: [37.0, 99.0, 201.0],
        },
        RoundedBox {
            centre: [64.0, 64.0],
            half: [4.0, 20.0],
            radius: 0.0,
            colour: [190.0, 212.0, 250.0],
        },
        RoundedBox {
            centre: [54.0, 42.0],
            half: [32.0, 12.0],
            radius: 12.0,
            colour: [255.0, 255.0, 255.0],
        },
        RoundedBox {
            centre: [74.0, 86.0],
            half: [32.0, 12.0],
            radius: 12.0,
            colour: [255.0, 214.0, 102.0],
        },
    ];
    let pixel = |at: u32| {
        let point = [(at % SIZE) as f32 + 0.5, (at / SIZE) as f32 + 0.5];
        let cover = SHAPES.map(|RoundedBox { centre, half, radius, .. }| {
            let [x, y] = [0, 1].map(|i| ((point[i] - centre[i]).abs() - half[i] + radius).max(0.0));
            (radius.max(0.5) + 0.5 - x.hypot(y)).clamp(0.0, 1.0)
        });
        let [r, g, b] = [0, 1, 2].map(|channel| {
            let layers = SHAPES.iter().zip(cover);
            layers.fold(SHAPES[0].colour[channel], |below, (shape, share)| {
                below + (shape.colour[channel] - below) * share
            })
        });
        [r, g, b, cover[0] * 255.0].map(|value| value as u8)
    };
    IconData { rgba: (0..SIZE * SIZE).flat_map(pixel).collect(), width: SIZE, height: SIZE }
}
