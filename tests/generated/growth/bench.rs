//! Prints how the time and the peak heap of all of a pattern's functions together grow, from a tenth
//! of each load's size to the whole.

mod compiled;
#[expect(dead_code, reason = "the answers are for the tests")]
mod loads;

use std::{hint::black_box, time::Instant};

use compiled::{answers, loads};
use test_harness::Compiled;

/// The best time in milliseconds, and the most kilobytes held at once. Small inputs are timed over
/// more `rounds`, so that a busy machine slows both sizes alike.
fn cost(compiled: &Compiled, text: &str, rounds: u32) -> [f64; 2] {
    let value = test_harness::parse(text.as_bytes());
    let run = || drop(black_box(answers(compiled, text.as_bytes(), value.as_ref())));
    let time = |_| {
        let start = Instant::now();
        (0..rounds).for_each(|_| run());
        start.elapsed().as_secs_f64() * 1e3 / f64::from(rounds)
    };
    let best = (0..25).map(time).fold(f64::INFINITY, f64::min);
    [best, allocation_counter::measure(run).bytes_max as f64 / 1e3]
}

fn main() {
    println!(
        "| Load | Size | Time (ms) | Growth | Heap (kB) | Growth |\n|---|--:|--:|--:|--:|--:|"
    );
    for (load, compiled) in loads() {
        let [small, large] =
            [10, 1].map(|part| cost(compiled, &(load.text)(load.size / part), part as u32));
        let cells = [0, 1].map(|it| format!("{:.1} | {:.1}", large[it], large[it] / small[it]));
        println!("| {} | {} | {} |", load.name, load.size, cells.join(" | "));
    }
}
