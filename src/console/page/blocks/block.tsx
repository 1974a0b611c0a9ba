import type { JSX } from 'preact';
import type { ConsoleBlock } from '../../../lib/console/blocks';
import { Filters } from '../fields/filters';
import { Markdown } from '../markdown';
import { Buttons } from './buttons';
import { Chart } from './chart';
import { Details, Figures, Tabs } from './summaries';
import { Form } from './form';
import { PanZoom } from './image';
import { BotMessage, Notes } from './notes';
import { Table } from './table';

function contentOf(block: ConsoleBlock): JSX.Element {
  switch (block.type) {
    case 'figures':
      return <Figures {...block} />;
    case 'chart':
      return <Chart {...block} />;
    case 'table':
      return <Table {...block} />;
    case 'form':
      return <Form fields={block.fields} submit={block.submit} />;
    case 'details':
      return <Details {...block} />;
    case 'notes':
      return <Notes {...block} />;
    case 'message':
      return <BotMessage text={block.text} />;
    case 'image':
      return (
        <>
          {block.filters && <Filters fields={block.filters} />}
          {block.svg && <PanZoom {...block} />}
        </>
      );
    case 'tabs':
      return <Tabs {...block} />;
  }
}

function Block({ block }: { block: ConsoleBlock }): JSX.Element {
  const { type, title, description, buttons = [], half } = block;
  const hasHead = Boolean(title ?? description) || buttons.length > 0;
  const isBare = type === 'tabs' || (type === 'figures' && !hasHead);
  return (
    <section class={`block ${type}-block ${isBare ? '' : 'card'} ${half ? 'half' : ''}`}>
      {hasHead && (
        <div class="block-head">
          <div>
            {title && <h2 tabIndex={-1}>{title}</h2>}
            {description && (
              <p class="muted">
                <Markdown text={description} />
              </p>
            )}
          </div>
          <Buttons buttons={buttons} />
        </div>
      )}
      {contentOf(block)}
    </section>
  );
}

/** A block is known by its type and title, so that what is typed into it survives when others come and go. */
export function Blocks({ blocks }: { blocks: readonly ConsoleBlock[] }): JSX.Element {
  const names = blocks.map(({ type, title }) => `${type} ${title}`);
  const keyAt = (at: number): string => `${names[at]} ${names.slice(0, at).filter((one) => one === names[at]).length}`;
  return (
    <>
      {blocks.map((block, at) => (
        <Block key={keyAt(at)} block={block} />
      ))}
    </>
  );
}
