//! Everything that the command writes to standard error.

use std::io::Write;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use lpc2rs::report::{Message, Progress, Severity, Style, Summary};

use crate::arguments::MessageFormat;

const BAR_TEMPLATE: &str = "{prefix:>12.green.bold} [{bar:30}] {pos}/{len}";

/// Where no bar can be drawn, as in a log, a line tells of the progress this often.
const LINE_INTERVAL: Duration = Duration::from_secs(10);

pub struct Console {
    style: Style,
    bar: ProgressBar,
    last_line: Mutex<Instant>,
}

impl Console {
    pub fn new(format: MessageFormat) -> Self {
        let is_coloured = anstream::stderr().current_choice() != anstream::ColorChoice::Never;
        let style = match format {
            MessageFormat::Json => Style::Json,
            MessageFormat::Human if is_coloured => Style::Coloured,
            MessageFormat::Human => Style::Plain,
        };
        let look = ProgressStyle::with_template(BAR_TEMPLATE).expect("the template is valid");
        let bar = ProgressBar::hidden().with_style(look.progress_chars("=> "));
        Self { style, bar, last_line: Mutex::new(Instant::now()) }
    }

    pub fn messages(&self, messages: &[Message]) {
        for message in messages {
            let has_gap = self.style != Style::Json && message.place.is_some();
            self.line(&(message.render(self.style) + if has_gap { "\n" } else { "" }));
        }
    }

    /// People see the hints last. In JSON, the summary is promised to be.
    pub fn summary(&self, summary: &Summary, verb: &str, hints: &[Message]) {
        let (before, after) =
            hints.split_at(if self.style == Style::Json { hints.len() } else { 0 });
        self.messages(before);
        self.line(&summary.render(verb, self.style));
        self.messages(after);
    }

    fn line(&self, text: &str) {
        self.end_progress();
        write_line(text);
    }

    /// Clears the bar, before something else takes over the terminal.
    pub fn end_progress(&self) {
        if !self.bar.is_finished() {
            self.bar.finish_and_clear();
        }
    }
}

fn write_line(text: &str) {
    // If standard error is closed, there is nobody left to tell.
    anstream::stderr().write_all(format!("{text}\n").as_bytes()).ok();
}

impl Progress for Console {
    fn begin(&self, stage: &'static str, steps: usize) {
        self.bar.reset();
        self.bar.set_prefix(stage);
        self.bar.set_length(steps as u64);
        if self.style != Style::Json {
            // This draws only on a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    fn advance(&self) {
        self.bar.inc(1);
        let mut last_line = self.last_line.lock().unwrap_or_else(PoisonError::into_inner);
        if self.style != Style::Json && self.bar.is_hidden() && last_line.elapsed() > LINE_INTERVAL
        {
            *last_line = Instant::now();
            let (stage, all) = (self.bar.prefix(), self.bar.length().unwrap_or_default());
            write_line(&format!("{stage:>12} {}/{all}", self.bar.position()));
        }
    }

    fn announce(&self, text: &str) {
        self.messages(&[Message::new(Severity::Note, text)]);
    }
}
