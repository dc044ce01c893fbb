//! The figures of docs/performance.md that can be taken inside one process.
#![allow(missing_docs, clippy::unwrap_used)]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use lcdsim::Rig;
use lcdsim::internal::{
    Ad9821, DiagnosticKind, Hd44780, Nanos, Operation, Pixel, Register, Report, Variant, frame_painter, gain_dragger,
    scrubber,
};

/// Keeps the busy check and the address check from being optimised away.
struct FaultCount(u64);

impl Report for FaultCount {
    fn did(&mut self, _: Operation, _: u8) {}

    fn diagnose(&mut self, _: DiagnosticKind) {
        self.0 += 1;
    }
}

/// 14 % instructions: an address and six characters over and over, or the same share at random places.
fn chip(criterion: &mut Criterion) {
    const BYTES: usize = 1 << 20;
    let mut random = fastrand::Rng::with_seed(1);
    let mut group = criterion.benchmark_group("hd44780");
    group.throughput(Throughput::Elements(BYTES as u64));
    for (name, is_regular) in [("fields of six", true), ("random places", false)] {
        let byte = |index: usize| match if is_regular {
            index.is_multiple_of(7)
        } else {
            random.u8(..100) < 14
        } {
            true => (Register::Instruction, 0x80 | random.u8(..2) << 6 | random.u8(..16)),
            false => (Register::Data, random.u8(0x20..0x7F)),
        };
        let stream: Vec<_> = (0..BYTES).map(byte).collect();
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let (mut chip, mut kinds, mut now) = (
                    Hd44780::power_on(&Variant::HD44780U, Nanos::ZERO),
                    FaultCount(0),
                    Nanos::ms(20),
                );
                chip.write(now, Register::Instruction, 0x38, &mut kinds);
                let chip = black_box(&mut chip);
                for &(register, byte) in &stream {
                    now += Nanos::us(50);
                    chip.write(now, register, byte, &mut kinds);
                }
                assert_eq!(kinds.0, 0);
            });
        });
    }
}

fn full(module: &str, first: char) -> Rig {
    Rig::from_script(&format!(
        "module {module}\ncmd 38 0E\ntext \"{}\"",
        (first..='z').cycle().take(80).collect::<String>()
    ))
    .unwrap()
}

fn glass(criterion: &mut Criterion) {
    let rig = full("hd44780-16x2", 'a');
    criterion.bench_function("16x2 to dots", |bencher| {
        bencher.iter(|| black_box(rig.screen()).dots())
    });

    let rigs = [full("hd44780-40x2", 'a'), full("hd44780-40x2", 'b')];
    // A little over 1920, so that the module is at least that wide after fitting whole pixels to a dot.
    let (mut paint, mut screens) = (
        frame_painter(rigs[0].screen(), 2020.0).unwrap(),
        rigs.iter().map(Rig::screen).cycle(),
    );
    criterion.bench_function("changed frame of a 40x2", |bencher| {
        bencher.iter(|| paint(screens.next().unwrap()))
    });
}

fn afe(criterion: &mut Criterion) {
    let line: Vec<_> = (0..4000)
        .map(|pixel| Pixel {
            volts: pixel as f32 / 4000.0,
            clpob: (20..40).contains(&pixel),
            pblk: pixel < 16,
        })
        .collect();
    let (mut chip, mut codes) = (Ad9821::default(), vec![0; line.len()]);
    let mut group = criterion.benchmark_group("ad9821");
    group
        .throughput(Throughput::Elements(line.len() as u64))
        .bench_function("chain", |bencher| {
            bencher.iter(|| {
                black_box(&mut codes)
                    .iter_mut()
                    .zip(&line)
                    .for_each(|(code, &pixel)| *code = chip.clock(pixel))
            });
        });
    group.finish();

    let drag =
        gain_dragger(image::RgbImage::from_fn(4000, 3000, |x, y| image::Rgb([x as u8, y as u8, (x ^ y) as u8])).into());
    criterion.bench_function("gain step on 12 megapixels", |bencher| {
        bencher.iter(|| drag(black_box(&chip)))
    });
}

fn timeline(criterion: &mut Criterion) {
    let go_to = scrubber(&format!(
        "nibble 2\ncmd 28 0C\n{}",
        "cmd 80\ntext \"123456789\"\n".repeat(100_000)
    ))
    .unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    criterion.bench_function("scrub a million accesses", |bencher| {
        bencher.iter(|| go_to(random.u64(..1_000_000)).unwrap())
    });
}

criterion_group!(speed, chip, glass, afe, timeline);
criterion_main!(speed);
