//! Everything that the command writes to standard error.

use std::io::Write;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use lpc2rs::report::{Message, Progress, Severity, Style, Summary};

use crate::arguments::MessageFormat;

const BAR_TEMPLATE: &str = "{prefix:>12.green.bold} [{bar:30}] {pos}/{len}";

pub struct Console {
    style: Style,
    bar: ProgressBar,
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
        Self { style, bar: ProgressBar::hidden().with_style(look.progress_chars("=> ")) }
    }

    pub fn messages(&self, messages: &[Message]) {
        for message in messages {
            let has_gap = self.style != Style::Json && message.place.is_some();
            self.line(&(message.render(self.style) + if has_gap { "\n" } else { "" }));
        }
    }

    pub fn summary(&self, summary: &Summary, verb: &str) {
        self.line(&summary.render(verb, self.style));
    }

    fn line(&self, text: &str) {
        if !self.bar.is_finished() {
            self.bar.finish_and_clear();
        }
        // If standard error is closed, there is nobody left to tell.
        anstream::stderr().write_all(format!("{text}\n").as_bytes()).ok();
    }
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
    }

    fn announce(&self, text: &str) {
        self.messages(&[Message::new(Severity::Note, text)]);
    }
}
