import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { chosenIdentifier, DEFAULT_ZONE_PROPERTY } from '../formats/text/default-zone.ts';
import { loadsOf, type PlanNode } from './logical-plan.ts';

/** The default time zone of the script that is running, or else of those from which the plans come. */
export function zoneOfScripts(plans: readonly PlanNode[]): string | undefined {
  const running = chosenIdentifier();
  if (running) return running;
  const [zone, other] = new Set(loadsOf(plans).flatMap(({ properties }) => properties?.[DEFAULT_ZONE_PROPERTY] || []));
  if (other === undefined) return zone;
  const message = `a job has one time zone, but its scripts set ${DEFAULT_ZONE_PROPERTY} to ${quote(zone)} and to ${quote(other)}. Run them apart.`;
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
