/** The words of Gremlin. */

/** @param {string} list */
const words = (list) => list.trim().split(/\s+/);

/** What may follow `g.`. */
export const SOURCE_STEPS = words(`
  V E addE addV call inject mergeE mergeV union with withBulk withPath withSack withSideEffect
  withStrategies withoutStrategies`);

export const STEPS = words(`
  V E addE addV aggregate all and any as asBool asDate asNumber asString barrier both bothE bothV
  branch by call cap choose coalesce coin combine concat conjoin constant count cyclicPath dateAdd
  dateDiff dedup difference discard disjunct drop element elementMap emit explain fail filter
  flatMap fold format from group groupCount has hasId hasKey hasLabel hasNot hasValue id identity
  in inE inV index inject intersect is key lTrim label length limit local loops map match math max
  mean merge mergeE mergeV min none not option optional or order otherV out outE outV path product
  profile project properties property propertyMap rTrim range repeat replace reverse sack sample
  select sideEffect simplePath skip split subgraph substring sum tail times to toE toLower toUpper
  toV tree trim unfold union until value valueMap values where with`);

export const PREDICATES = words(`
  between containing endingWith eq gt gte inside lt lte neq notContaining notEndingWith notRegex
  notStartingWith outside regex startingWith typeOf within without`);

/** Words that stand for themselves, without brackets. */
export const CONSTANTS = words(`
  true false null NaN Infinity id label key value keys values asc desc shuffle local global first
  last all mixed single list set OUT IN BOTH from to onCreate onMatch outV inV any none
  unproductive sum sumLong minus mult div min max assign addAll and or normSack second minute hour
  day`);

/** Steps whose arguments are edge labels. */
export const EDGE_STEPS = new Set(words('out in both outE inE bothE addE'));

export const WRITING_STEPS = new Set(words('addV addE mergeV mergeE property drop'));

/** As on the server, a service that is not listed here counts as one that writes. */
export const READING_SERVICES = new Set(
  words(`
    --list stride.info stride.schema stride.index.list stride.path stride.pageRank
    stride.connectedComponents stride.cluster.status stride.search.text stride.search.vector`),
);
