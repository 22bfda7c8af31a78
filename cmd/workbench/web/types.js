// What the page and the engine say to each other. Package service has the same types.

/**
 * @typedef {object} Work a program with its controls, of which an empty one leaves the program's own value
 * @property {string} name
 * @property {string} text
 * @property {string} plan
 * @property {string} keys changes to the plan
 * @property {string} planText a plan file, which takes the place of `plan`; or empty
 * @property {string} decimals
 * @property {Record<string, string>} inputs
 * @property {number} maxTurns 0 for the engine's own limit
 *
 * @typedef {{lines: number[], back: boolean, turn: number, unit: number, row: number}} Search
 * @typedef {object} Question
 * @property {"menu"|"decode"|"check"|"run"|"range"|"compare"|"compare-ranges"|"wheels"|"breakpoint"|"compile"|"optimize"|"plan"|"check-plan"|"unchanged"|"verticals"|"table"} want
 * @property {Work} [work]
 * @property {Work} [pinned]
 * @property {number} [turn]
 * @property {Search} [search]
 * @property {string} [formulas]
 * @property {string} [plan] a built-in one, whose text is wanted
 * @property {string} [goal]
 * @property {string} [bytes] of a file, in base64
 *
 * @typedef {{line?: number, planLine?: number, vertical?: string, control?: string, warning?: boolean, message: string}} Problem
 * @typedef {{version: string, plans: string[], viewer: string, programs: {name: string, title: string, author: string, text: string}[]}} Menu
 * @typedef {{name: string, value: string, size?: boolean}} Control
 * @typedef {{kind?: "sheet"|"deck", runs: boolean, plan?: string, decimals: number, controls: ?Control[]}} Checked
 * @typedef {{turns: number, seconds: number, wheel_travel: number, columns_used: number, great: number, small: number, phases: Record<string, number>}} Cost
 * @typedef {{colour: string, points: [number, number][]}} Stroke
 *
 * @typedef {object} Run what "millwork run --format json" prints
 * @property {string} program
 * @property {{name: string, value: string, exact?: string, verdict: string}[]} results
 * @property {Record<string, string>} store
 * @property {Cost} cost
 * @property {{cause: string}} [stopped]
 *
 * @typedef {object} Outcome
 * @property {Run} run
 * @property {string} plan
 * @property {?string[]} verdicts
 * @property {{label: string, items: ?string[]}[]} ledger
 * @property {string} [halt]
 * @property {string[]} citation
 * @property {string} [file] that the citation names, unless the program is catalogued
 * @property {{items: {text: string}[], cut: boolean}} printed
 * @property {?Stroke[]} drawing
 * @property {Record<number, number>} lines the turns of each
 * @property {string[]} [headings] of the table that a sheet prints
 *
 * @typedef {{words: string, travel: string, over: string}} CostRange
 * @typedef {{from: number, to: number, arrivals: {first: number, last: number, moment: string}[]}} TurnWindow
 *
 * @typedef {object} Answer
 * @property {Problem[]} problems
 * @property {Menu} [menu]
 * @property {string} [text] of a file
 * @property {Checked} [checked]
 * @property {Outcome} [outcome]
 * @property {CostRange} [range]
 * @property {{plan: string, run: Run}} [unchanged] the run on the built-in plan from which the plan file starts
 * @property {Record<string, number>} [verticals] the turns of each, by "barrel/vertical"
 * @property {{correct: boolean, report: string}} [planVerdict]
 * @property {TurnWindow} [window]
 * @property {string} [recording] of the window, in JSON for the viewer
 * @property {string} [breakpoint] a moment, as in "turn=12&unit=1"
 * @property {import("./pin.js").Comparison} [comparison]
 * @property {{sheet: string, report: string, before: string}} [written]
 *
 * @typedef {{turns: number, share: number}} Progress
 */

export {};
