import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { send } from '../api/http.ts';
import { useAction } from '../ui/hooks.ts';
import { ErrorNotice } from '../ui/messages.tsx';

export function DeleteUpload({ id, onDeleted }: { id: string; onDeleted: () => void }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const action = useAction();
  const remove = async (): Promise<void> => {
    await send('DELETE', `inputs/${id}`);
    onDeleted();
  };
  return (
    <div className="row">
      {isAsking ? (
        <>
          <button className="button" autoFocus onClick={() => action.run(remove)}>
            Delete it from the server
          </button>
          <button className="button plain" onClick={() => setAsking(false)}>
            Keep
          </button>
        </>
      ) : (
        <button className="button plain quiet" onClick={() => setAsking(true)}>
          <Trash2 /> Delete upload
        </button>
      )}
      <ErrorNotice error={action.error} />
    </div>
  );
}
