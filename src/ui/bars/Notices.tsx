import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { dismiss, useNotices } from '../state/notices';

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" role="status">
      {notices.map((notice) => (
        <div key={notice.text} className={notice.isError ? 'notice error' : 'notice'}>
          <span>{notice.text}</span>
          {notice.action && (
            <button
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
