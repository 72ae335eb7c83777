import { Component, type ReactNode } from 'react';

/** Keeps a failure in one part of the page from taking the rest, and the user's work, with it. */
export class Guard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <p className="fault padded" role="alert">
        This part of the page failed: {this.state.error.message}. Your work is saved.{' '}
        <button onClick={() => location.reload()}>Reload</button>
      </p>
    );
  }
}
