// One plan or two: the figures of each, its map and its districts. Two maps zoom together.
import { type ZoomTransform, zoomIdentity } from 'd3-zoom';
import { useState } from 'preact/hooks';
import { formatChange, formatCost, formatWhole } from '../../drawing/format.js';
import type { DistrictView, PlansView, PlanView } from '../protocol.js';
import { RESULT_FORMATS } from './columns.js';
import { closeUpOf, PlanMap } from './map.js';
import type { PageWords } from './words.js';

const percentOf = (share: number): number => Number((100 * share).toPrecision(6));

const hasOwnObjective = ({ plans }: PlansView): boolean =>
  plans.some(({ figures }) => formatCost(figures.objective) !== formatCost(figures.reference_objective));

function Figures({ plan: { figures, origin }, view, words }: { plan: PlanView; view: PlansView; words: PageWords }) {
  const names = [
    ...(['reference_objective', 'out_of_range', 'max_deviation', 'c1', 'c2'] as const),
    ...(hasOwnObjective(view) ? (['objective'] as const) : []),
    ...(view.hasMunicipalities ? (['fractions', 'exceptions'] as const) : []),
  ];
  return (
    <dl class="figures">
      {names.map((name) => (
        <div key={name} class={name === 'out_of_range' && figures[name] > 0 ? 'alert' : ''}>
          <dt>{words.columns[name]}</dt>
          <dd data-column={name}>
            {name === 'objective' && origin === 'reference' ? '–' : RESULT_FORMATS[name](figures[name])}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A bar from the mean to a district's population, over the allowed range. `reach` is the deviation at either edge. */
function DeviationBar({ district, tolerance, reach }: { district: DistrictView; tolerance: number; reach: number }) {
  const between = (from: number, to: number) => ({
    left: `${50 + (50 * Math.min(from, to)) / reach}%`,
    width: `${(50 * Math.abs(to - from)) / reach}%`,
  });
  return (
    <div class="deviation">
      <div class="allowed" style={between(-tolerance, tolerance)} />
      <div class="amount" style={between(0, district.deviation)} />
    </div>
  );
}

interface DistrictsProps {
  plan: PlanView;
  view: PlansView;
  pointed?: number;
  onPoint(district?: number): void;
  onZoom(transform: ZoomTransform): void;
  words: PageWords;
}

function DistrictsTable({ plan, view: { plans, tolerance, frame }, pointed, onPoint, onZoom, words }: DistrictsProps) {
  const reach = 1.1 * Math.max(tolerance, ...plans.map(({ figures }) => figures.max_deviation));
  const outOfRangeFirst = [...plan.districts.entries()].sort(([, x], [, y]) => Number(x.in_range) - Number(y.in_range));
  const nameOf = ({ name, in_range }: DistrictView): string => (in_range ? name : `${name} *`);
  const [population, deviation, c1, c2] = words.maps.columns;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a long table.
    <div class="overflow districts" tabIndex={0}>
      <table class="grid">
        <thead>
          <tr>
            <th scope="col">{words.maps.district}</th>
            <th scope="col" class="number">
              {population}
            </th>
            <th scope="col" class="number">
              {deviation}
            </th>
            <td class="wide" />
            <th scope="col" class="number">
              {c1}
            </th>
            <th scope="col" class="number">
              {c2}
            </th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => onPoint(undefined)}>
          {outOfRangeFirst.map(([at, district]) => (
            <tr
              key={district.name}
              class={`${district.in_range ? '' : 'alert'} ${at === pointed ? 'chosen' : ''}`}
              onPointerEnter={() => onPoint(at)}
            >
              <th scope="row">
                {district.colour && <span class="swatch" style={{ background: district.colour }} />}
                {frame ? (
                  <button
                    type="button"
                    title={words.zoomTo}
                    tabIndex={-1}
                    onClick={() => onZoom(closeUpOf(district, frame))}
                  >
                    {nameOf(district)}
                  </button>
                ) : (
                  nameOf(district)
                )}
              </th>
              <td class="number">{formatWhole(district.population)}</td>
              <td class="number">{formatChange(district.deviation)}</td>
              <td>
                <DeviationBar {...{ district, tolerance, reach }} />
              </td>
              <td class="number">{formatCost(district.c1)}</td>
              <td class="number">{formatCost(district.c2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Plans({ view, shadesMoved, words }: { view: PlansView; shadesMoved: boolean; words: PageWords }) {
  const { plans, frame, tolerance, moved } = view;
  const [transform, onZoom] = useState(zoomIdentity);
  const [pointing, setPointing] = useState<{ plan: PlanView; district?: number }>();
  const notes = [
    frame ? words.mapHelp : words.noOutlines,
    plans.some(({ figures }) => figures.out_of_range > 0) && words.maps.outOfRange(percentOf(tolerance)),
    frame?.municipalBorders && words.maps.municipalBorders,
    frame && !frame.showsAllIslands && words.maps.remoteIslands,
    words.band(percentOf(tolerance)),
  ];
  const terms = [hasOwnObjective(view) && words.ownObjective, view.hasMunicipalities && words.municipalCounts];
  return (
    <>
      {!frame && <p class="notice">{notes.shift()}</p>}
      <div class={`plans ${plans.length > 1 ? 'two' : frame ? 'one' : ''}`}>
        {plans.map((plan) => {
          const pointed = pointing?.plan === plan ? pointing.district : undefined;
          const onPoint = (district?: number): void => setPointing({ plan, district });
          return (
            <article class="plan" key={plan.name}>
              <h3>
                {plan.origin === 'reference' ? words.names.reference(plan.name) : plan.name}{' '}
                <span class={`badge ${plan.valid ? 'finished' : 'failed'}`}>{words.maps.validity(plan.valid)}</span>{' '}
                <span class={`origin ${plan.origin === 'differs' ? 'alert' : 'hint'}`}>
                  {words.origins[plan.origin]}
                </span>
              </h3>
              <Figures {...{ plan, view, words }} />
              {frame && (
                <PlanMap
                  {...{ plan, frame, transform, onZoom, pointed, onPoint, words }}
                  shaded={shadesMoved ? moved?.path : undefined}
                />
              )}
              <DistrictsTable {...{ plan, view, pointed, onPoint, onZoom, words }} />
            </article>
          );
        })}
      </div>
      <p class="hint">{notes.filter(Boolean).join(' ')}</p>
      {terms.some(Boolean) && <p class="hint">{terms.filter(Boolean).join(' ')}</p>}
    </>
  );
}
