import { useState, type ReactNode } from 'react';
import { faultOf } from '../../math/errors';
import { formatCount } from '../../math/format';
import { sceneFragment } from '../../scene/link';
import { Dialog } from '../controls/Dialog';
import { useScene } from '../state/sceneStore';

function makeLink(): { link: string; fault?: string } {
  try {
    return { link: `${location.href.split('#')[0]}#${sceneFragment(useScene.getState().scene)}` };
  } catch (error) {
    return { link: '', fault: faultOf(error).message };
  }
}

export default function ShareDialog(): ReactNode {
  const [{ link, fault }] = useState(makeLink);
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser blocked copying; select the link and copy it.');
    }
  };
  return (
    <Dialog title="Share">
      {fault ? (
        <p className="fault">{fault}</p>
      ) : (
        <>
          <p>
            The link holds the whole scene, so it gives the same nodes and numbers. Nothing is sent to a
            server.
          </p>
          <textarea
            aria-label="Link"
            readOnly
            rows={4}
            value={link}
            onFocus={({ target }) => target.select()}
          />
          <div className="row">
            <span className="label note" role="status">
              {outcome || `${formatCount(link.length)} characters`}
            </span>
            <button className="primary" onClick={() => void copy()}>
              Copy link
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}
