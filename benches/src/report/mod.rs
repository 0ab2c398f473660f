//! What the benchmark prints and draws.

mod chart;
mod heading;
mod markdown;

pub use self::chart::chart;
pub use self::heading::heading;
pub use self::markdown::markdown;

/// A speed in whole MB/s, with commas between thousands.
fn grouped(speed: f64) -> String {
    let mut digits = format!("{speed:.0}");
    for position in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(position, ',');
    }
    digits
}

#[test]
fn speeds_are_grouped_by_thousands() {
    let speeds = [7.4, 999.0, 999.6, 123_456.0, 1_234_567.0].map(grouped);
    assert_eq!(speeds, ["7", "999", "1,000", "123,456", "1,234,567"]);
}
