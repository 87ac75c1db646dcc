//! A level meter for firmware: no standard library, no allocator.
//!
//! This builds it as a static library, for C to link:
//!
//! ```sh
//! cargo rustc -p signal --crate-type staticlib -- -C panic=abort
//! ```

#![no_std]

use lpc_core::{Result, lpc};

mod filters {
    lpc_core::include_lpc!("scripts/filters.arr");
}

/// How many of the latest levels a reading is taken from.
const BLOCK: usize = 16;

/// The sample of a signal at rest.
const SILENCE: u16 = 2048;

#[repr(C)]
pub struct Meter {
    samples: [u16; 5],
    levels: [f32; BLOCK],
}

#[derive(Debug, PartialEq)]
#[repr(C)]
pub struct Reading {
    pub loudness: f32,
    pub peak: f32,
    pub crossings: i64,
}

impl Default for Meter {
    fn default() -> Self {
        Self { samples: [SILENCE; 5], levels: [0.0; BLOCK] }
    }
}

impl Meter {
    /// Takes the converter's next sample.
    pub fn take(&mut self, sample: u16) -> Result<Reading> {
        filters::remember(&mut self.samples, sample)?;
        let level = filters::level(filters::median(&self.samples)?)?;
        let levels = &mut self.levels;
        lpc!(levels[..<2] = levels[1..]; levels[<1] = level;)?;
        Ok(Reading {
            loudness: filters::loudness(levels)?,
            peak: lpc!(<arr> arr::abs levels down arr::max)?,
            crossings: filters::crossings(levels)?,
        })
    }
}

/// What C calls. It exists only where a panic cannot unwind, which tests need it to.
#[cfg(panic = "abort")]
#[allow(unsafe_code)]
mod firmware {
    use super::{Meter, Reading};

    #[unsafe(no_mangle)]
    extern "C" fn meter_new() -> Meter {
        Meter::default()
    }

    /// Gives 0, or else the line of the script that failed.
    #[unsafe(no_mangle)]
    extern "C" fn meter_take(meter: &mut Meter, sample: u16, reading: &mut Reading) -> u32 {
        match meter.take(sample) {
            Ok(taken) => *reading = taken,
            Err(error) => return error.line().unwrap_or(u32::MAX),
        }
        0
    }

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! {
        loop {
            core::hint::spin_loop();
        }
    }
}
