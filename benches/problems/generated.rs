//! The targets on seeded problems.

use packing::{Item, ItemKind, Limits, Problem, Rules, Stock, Stop};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::sets::{EFFORT, solved};
use crate::support::{WORKLOADS, at_least, at_most};

const ORDERS: usize = 300;
const THREAD_TURNS: usize = 9;
/// Inner sizes in millimetres, from a padded envelope to a removal box.
const CARTONS: [[u32; 3]; 10] = [
    [200, 150, 80],
    [240, 180, 130],
    [300, 220, 100],
    [305, 230, 200],
    [350, 250, 250],
    [400, 300, 150],
    [400, 300, 300],
    [500, 350, 250],
    [500, 400, 400],
    [600, 450, 450],
];

/// 10,000 items under a time limit of one second, in each kind of problem.
pub fn time_limit() {
    let items = WORKLOADS[1].items(10_000);
    let base = |stock: Stock| Problem::new().stock(stock).items(items.iter().map(|item| item.rotate(true)));
    let sheet = Stock::new(&[1000, 1000]);
    let mut random = SplitMix64::seed_from_u64(1);
    let boxes = (0..10_000).map(|_| Item::new([(); 3].map(|()| random.random_range(50..=400))).rotate(true));
    let problems = [
        base(sheet.clone()),
        base(sheet.clone()).rules(packing::Rules::new().stages(3)),
        base(sheet.clone().count(100)),
        base(sheet).stock(Stock::new(&[1400, 900]).count(50)).stock(Stock::new(&[600, 500])),
        base(Stock::new(&[1000, 0]).open(1)),
        base(Stock::new(&[0, 0]).open(0).open(1)),
        Problem::new().stock(Stock::new(&[1000; 3])).items(boxes).rules(packing::Rules::new().support(75)),
    ];
    let seconds = problems.map(|problem| solved(&problem, &Limits::new().seconds(1.0)).1);
    println!("  {seconds:.3?}");
    at_most("10,000 items in one second, the longest of 7 problems", seconds.into_iter().fold(0.0, f64::max), 1.2);
}

/// Searches that run to the end of their effort, on one thread and on two in turn. A core's speed can change from one
/// second to the next, and one thread meets a fast spell more often than two do at once. So the figure is the median of
/// the turns' ratios, and not the ratio of their best times. Two searches that share nothing show what the machine allows.
pub fn threads() {
    let mut random = SplitMix64::seed_from_u64(2);
    let mut kinds = |count: usize, copies: u64, dimensions: usize| -> Vec<ItemKind> {
        let mut size = || {
            std::array::from_fn::<u32, 3, _>(|axis| if axis < dimensions { random.random_range(120..=620) } else { 0 })
        };
        (0..count).map(|_| ItemKind::new(Item::new(size())).count(copies)).collect()
    };
    let problems = [
        Problem::new().stock(Stock::new(&[1000; 2])).items(kinds(300, 1, 2)),
        Problem::new().stock(Stock::new(&[2000, 1500])).items(kinds(40, 200, 2)),
        Problem::new().stock(Stock::new(&[2000, 0]).open(1)).items(kinds(100, 1, 2)),
        Problem::new().stock(Stock::new(&[3000, 2000, 2000]).count(1)).items(kinds(20, 20, 3)),
        Problem::new().stock(Stock::new(&[2440, 1220])).items(kinds(300, 1, 2)).rules(Rules::new().stages(2)),
        Problem::new().stock(Stock::new(&[1000; 2])).items(kinds(10_000, 1, 2)),
    ];
    let medians: [[f64; 2]; 6] = problems.map(|problem| {
        let run = |threads: usize| solved(&problem, &Limits::new().effort(EFFORT).threads(threads));
        let turns: [[f64; 2]; THREAD_TURNS] = std::array::from_fn(|_| {
            let [two, one] = [2, 1].map(run);
            assert!(one.0 == two.0, "threads change no result");
            assert!(one.0.stop == Stop::Effort, "the search is a long one");
            let both: f64 = std::thread::scope(|scope| {
                let other = scope.spawn(|| run(1).1);
                run(1).1.max(other.join().expect("it is solved"))
            });
            [one.1 / two.1, 2.0 * one.1 / both]
        });
        [0, 1].map(|figure| {
            let mut ratios = turns.map(|turn| turn[figure]);
            ratios.sort_by(f64::total_cmp);
            ratios[THREAD_TURNS / 2]
        })
    });
    let [speed_ups, separate] = [0, 1].map(|figure| medians.map(|median| median[figure]));
    println!("  {speed_ups:.2?}; two separate searches at once gain {separate:.2?}");
    at_least("two threads over one, the least of 6 problems", speed_ups.into_iter().fold(f64::MAX, f64::min), 1.6);
}

/// The cheapest cartons for orders of 1 to 10 items, at effort 1 and at effort 1000.
pub fn cartons() {
    let mut random = SplitMix64::seed_from_u64(3);
    let (mut same, mut seconds) = (0, 0.0);
    for _ in 0..ORDERS {
        let mut problem = Problem::new();
        // A fixed price for each parcel, and the rest by its volume.
        let price = |size: &[u32; 3]| f64::from(300 + size.iter().product::<u32>() / 100_000) / 100.0;
        problem.stock = CARTONS.iter().map(|size| Stock::new(size).cost(price(size))).collect();
        for _ in 0..random.random_range(1..=10) {
            let size = [random.random_range(60..=340), random.random_range(40..=240), random.random_range(15..=160)];
            problem.items.push(Item::new(size).rotate(true).into());
        }
        let [quick, slow] = [1, EFFORT].map(|effort| solved(&problem, &Limits::new().effort(effort)));
        same += usize::from(quick.0.summary.cost <= slow.0.summary.cost);
        seconds += quick.1;
    }
    let name =
        format!("cartons, percent of orders as cheap at effort 1 ({:.2} ms each)", 1e3 * seconds / ORDERS as f64);
    at_least(&name, 100.0 * same as f64 / ORDERS as f64, 95.0);
}
