//! The ways from screen to screen, and the screens that cannot be reached or left.

use crate::named::Named;
use crate::project::Project;
use crate::project::behaviour::Effect;
use crate::project::screen_design::ScreenDesign;
use crate::runtime::Key;

/// What sets a route off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// A key or an item.
    User,
    TimeOut,
    Alarm,
    /// It leads from every screen, and is listed under the one that keeps it.
    AlarmAnywhere,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub from: usize,
    pub to: usize,
    /// The key, item, time or alarm that takes it.
    pub by: String,
    pub way: Way,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Map {
    pub routes: Vec<Route>,
    /// For each screen, how many steps it is from the first. `None` if it cannot be reached.
    pub depths: Vec<Option<usize>>,
    /// For each screen, whether the user who gets there has no way on.
    pub dead_ends: Vec<bool>,
}

/// One thing that can happen on a screen.
struct Trigger<'a> {
    by: String,
    effects: &'a [Effect],
    way: Way,
}

/// Those that the project's controls can set off.
fn triggers<'a>(project: &Project, design: &'a ScreenDesign) -> Vec<Trigger<'a>> {
    let trigger = |by: String, effects: &'a [Effect]| Trigger {
        by,
        effects,
        way: Way::User,
    };
    let keys = Key::ALL.iter().filter(|&&key| project.controls.has(key));
    let mut triggers: Vec<_> = keys
        .map(|&key| trigger(key.id().into(), design.keys.effects(key)))
        .collect();
    if design.keys.effects(Key::Enter).is_empty() {
        triggers.extend(
            design
                .items()
                .iter()
                .map(|item| trigger(item.label.to_string().trim().into(), &item.does)),
        );
    }
    if let Some(time_out) = &design.time_out {
        triggers.push(Trigger {
            by: format!("{} s", time_out.seconds),
            effects: &time_out.then,
            way: Way::TimeOut,
        });
    }
    for alarm in &design.alarms {
        triggers.push(Trigger {
            by: project.condition_in_words(&alarm.condition()),
            effects: &alarm.then,
            way: if alarm.everywhere {
                Way::AlarmAnywhere
            } else {
                Way::Alarm
            },
        });
    }
    triggers
}

impl Map {
    pub fn of(project: &Project) -> Self {
        let count = project.screens.len();

        let mut routes = Vec::new();
        let mut goes_back = vec![false; count];
        for (from, design) in project.screens.iter().enumerate() {
            goes_back[from] = project.controls.has(Key::Back) && design.keys.effects(Key::Back).is_empty();
            for Trigger { by, effects, way } in triggers(project, design) {
                goes_back[from] |= effects.contains(&Effect::Back);
                for effect in effects {
                    if let Effect::Open(name) = effect
                        && let Some(to) = project
                            .screen_named(name)
                            .filter(|&to| to != from || way == Way::AlarmAnywhere)
                    {
                        routes.push(Route {
                            from,
                            to,
                            by: by.clone(),
                            way,
                        });
                    }
                }
            }
        }
        let depths = depths(project, &routes);
        let mut has_trail = vec![false; count];
        // A time-out hands on whatever way back there was, so that is followed as far as it can go.
        for _ in 0..count.min(routes.len()) {
            for route in &routes {
                let is_taken = depths[route.from].is_some() || route.way == Way::AlarmAnywhere;
                has_trail[route.to] |= is_taken && (route.way != Way::TimeOut || has_trail[route.from]);
            }
        }
        let is_dead_end = |screen: usize| {
            let has_way_on = routes.iter().any(|route| route.from == screen && route.to != screen);
            let has_way_back =
                goes_back[screen] && (has_trail[screen] || routes.iter().all(|route| route.to != screen));
            screen > 0 && depths[screen].is_some() && !has_way_on && !has_way_back
        };
        Self {
            dead_ends: (0..count).map(is_dead_end).collect(),
            routes,
            depths,
        }
    }
}

fn depths(project: &Project, routes: &[Route]) -> Vec<Option<usize>> {
    let mut depths = vec![None; project.screens.len()];
    depths[0] = Some(0);
    let mut queue = std::collections::VecDeque::from([0]);
    // An alarm that is watched everywhere goes off even if its own screen is never seen.
    for route in routes.iter().filter(|route| route.way == Way::AlarmAnywhere) {
        if depths[route.to].is_none() {
            depths[route.to] = Some(1);
            queue.push_back(route.to);
        }
    }
    while let Some(from) = queue.pop_front() {
        for route in routes.iter().filter(|route| route.from == from) {
            if depths[route.to].is_none() {
                depths[route.to] = depths[from].map(|depth| depth + 1);
                queue.push_back(route.to);
            }
        }
    }
    depths
}
