import { useState, type ReactNode } from 'react';
import { faultOf } from '../../math/errors';
import { formatCount } from '../../math/format';
import { Segmented } from '../controls/buttons';
import { Dialog } from '../controls/Dialog';
import { useScene } from '../state/sceneStore';
import { QrPage } from '../teach/QrPage';
import { sceneLink } from '../teach/sceneLink';
import { embedSnippet } from '../teach/sharing';
import '../teach/teach.css';

const IS_LOCAL = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);

function makeLink(): { link: string; fault?: string } {
  try {
    return { link: sceneLink() };
  } catch (error) {
    return { link: '', fault: faultOf(error).message };
  }
}

function Copyable({
  label,
  verb,
  text,
  children,
}: {
  label: string;
  verb: string;
  text: string;
  children: ReactNode;
}): ReactNode {
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser blocked copying; select the text and copy it.');
    }
  };
  return (
    <>
      <p>{children}</p>
      <textarea aria-label={label} readOnly rows={4} value={text} onFocus={({ target }) => target.select()} />
      <div className="row">
        <span className="label note" role="status">
          {outcome || `${formatCount(text.length)} characters`}
        </span>
        <button className="primary" onClick={() => void copy()}>
          {verb}
        </button>
      </div>
    </>
  );
}

export default function ShareDialog(): ReactNode {
  const [{ link, fault }] = useState(makeLink);
  const [way, setWay] = useState<'link' | 'qr' | 'embed'>('link');
  const scene = useScene((state) => state.scene);
  if (fault)
    return (
      <Dialog title="Share">
        <p className="fault">{fault}</p>
      </Dialog>
    );
  return (
    <Dialog title="Share">
      <Segmented<typeof way>
        label="Share as"
        options={[
          ['link', 'Link'],
          ['qr', 'QR code'],
          ['embed', 'Embed'],
        ]}
        value={way}
        onChange={setWay}
      />
      {way === 'link' && (
        <Copyable label="Link" verb="Copy link" text={link}>
          The link holds the whole scene, so it gives the same nodes and numbers. Nothing is sent to a server.
        </Copyable>
      )}
      {way === 'qr' && <QrPage link={link} />}
      {way === 'embed' && (
        <Copyable label="HTML" verb="Copy HTML" text={embedSnippet(link, scene)}>
          Paste this into a course page. It shows the scene with its notes and the controls that you chose.
        </Copyable>
      )}
      {IS_LOCAL && (
        <p className="note">
          This address works only on this computer. For a class, share from a hosted copy of the app.
        </p>
      )}
    </Dialog>
  );
}
