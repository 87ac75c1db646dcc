use lpc_core::ErrorKind;
use signal::{Meter, Reading};

fn reading(samples: impl IntoIterator<Item = u16>) -> lpc_core::Result<Reading> {
    let mut meter = Meter::default();
    samples.into_iter().map(|sample| meter.take(sample)).last().unwrap()
}

#[test]
fn a_square_wave_is_as_loud_as_its_peak() {
    let wave = (0..64).map(|n| if n / 4 % 2 == 0 { 3072 } else { 1024 });
    assert_eq!(reading(wave), Ok(Reading { loudness: 0.5, peak: 0.5, crossings: 4 }));
}

#[test]
fn a_lone_spike_is_not_heard() {
    let silence = Reading { loudness: 0.0, peak: 0.0, crossings: 0 };
    assert_eq!(reading([2048, 4095, 2048, 2048]), Ok(silence));
}

#[test]
fn a_broken_converter_is_an_error_with_its_place() {
    let error = reading([5000; 3]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Raised);
    assert_eq!(error.to_string(), "scripts/filters.arr:16: the sample has more than 12 bits");
}
