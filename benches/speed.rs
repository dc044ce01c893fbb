//! The figures of docs/performance.md that can be taken inside one process.
#![allow(missing_docs, clippy::unwrap_used)]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use lcdsim::internal::{Ad9821, Pixel, frame_painter, gain_dragger, scrubber};
use lcdsim::{Module, Rig};

/// An address and six characters over and over, through the public API with every check on.
fn rig(criterion: &mut Criterion) {
    const FIELDS: usize = 1 << 16;
    let mut random = fastrand::Rng::with_seed(1);
    let mut field = || {
        let address = 0x80 | (random.u8(..2) << 6) | random.u8(..10);
        (address, [(); 6].map(|()| random.u8(b'a'..=b'z')))
    };
    let fields: Vec<(u8, [u8; 6])> = (0..FIELDS).map(|_| field()).collect();

    let mut group = criterion.benchmark_group("rig");
    group.throughput(Throughput::Elements(7 * FIELDS as u64));
    group.bench_function("an address and six characters", |bencher| {
        bencher.iter(|| {
            let mut rig = Rig::new(Module::find("hd44780-16x2").unwrap());
            rig.command(&[0x38, 0x0C, 0x01]);
            for (address, text) in black_box(&fields) {
                rig.command(&[*address]);
                rig.data(text);
            }
            assert!(rig.diagnostics().is_empty());
        });
    });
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
        bencher.iter(|| black_box(rig.screen()).dots());
    });

    let rigs = [full("hd44780-40x2", 'a'), full("hd44780-40x2", 'b')];
    // A little over 1920, so that the module is at least that wide after fitting whole pixels to a dot.
    let (mut paint, mut screens) = (
        frame_painter(rigs[0].screen(), 2020.0).unwrap(),
        rigs.iter().map(Rig::screen).cycle(),
    );
    criterion.bench_function("changed frame of a 40x2", |bencher| {
        bencher.iter(|| paint(screens.next().unwrap()));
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
                for (code, &pixel) in black_box(&mut codes).iter_mut().zip(&line) {
                    *code = chip.clock(pixel);
                }
            });
        });
    group.finish();

    let drag =
        gain_dragger(image::RgbImage::from_fn(4000, 3000, |x, y| image::Rgb([x as u8, y as u8, (x ^ y) as u8])).into());
    criterion.bench_function("gain step on 12 megapixels", |bencher| {
        bencher.iter(|| drag(black_box(&chip)));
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
        bencher.iter(|| go_to(random.u64(..1_000_000)).unwrap());
    });
}

criterion_group!(speed, rig, glass, afe, timeline);
criterion_main!(speed);
