;;; fgd-mode.el --- Edit FGD entity definitions and their maps  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages, games
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Major modes for the entity definitions of Hammer, TrenchBroom and
;; J.A.C.K. (`fgd-mode') and for their maps (`fgd-vmf-mode' and
;; `fgd-quake-map-mode').  Eglot and lsp-mode are told to run fgd-lsp
;; for all three.

;;; Code:

(defgroup fgd nil
  "FGD entity definitions and their maps."
  :group 'languages)

(defcustom fgd-server-command '("fgd-lsp" "--stdio")
  "The program that runs the language server, and its arguments."
  :type '(repeat string))

(defcustom fgd-indent-offset 4
  "Columns of indentation for each open bracket."
  :type 'natnum
  :safe #'natnump)

;;;; What the modes share

(defvar fgd-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?/ ". 12" table)
    (modify-syntax-entry ?\n ">" table)
    (dolist (char '(?= ?+ ?- ?* ?& ?| ?< ?> ?%))
      (modify-syntax-entry char "." table))
    table)
  "Syntax table for `fgd-mode'.")

(defalias 'fgd--propertize
  ;; Hammer and TrenchBroom have no escapes, so a path may end in a backslash.
  (syntax-propertize-rules ("\\(\\\\+\\)\"\\(?:[ \t]*$\\|[ \t]+:\\)" (1 "."))))

(defun fgd--continues-previous-line-p ()
  "Return non-nil if the line at point carries on a text or a list of fields."
  (or (looking-at-p "[+:]")
      (save-excursion
        (forward-comment (- (point)))
        (memq (char-before) '(?+ ?:)))))

(defun fgd--indentation ()
  "Return the column for the current line, or nil inside a string."
  (save-excursion
    (back-to-indentation)
    (let* ((state (syntax-ppss))
           (opener (nth 1 state))
           (outer (if opener
                      (save-excursion (goto-char opener) (current-indentation))
                    0))
           (inner (if opener (+ outer fgd-indent-offset) 0)))
      (cond ((nth 3 state) nil)
            ((looking-at-p "\\s)") outer)
            ((looking-at-p "\\s(\\|@\\|//\\|$") inner)
            ((fgd--continues-previous-line-p) (+ inner fgd-indent-offset))
            ;; The rest of a class header that spans lines.
            ((and (not opener) (derived-mode-p 'fgd-mode)) fgd-indent-offset)
            (t inner)))))

(defun fgd-indent-line ()
  "Indent the current line by the brackets around it."
  (interactive)
  (let ((column (fgd--indentation)))
    (cond ((null column) 'noindent)
          ((> (current-column) (current-indentation))
           (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

(defun fgd--set-up (keywords)
  "Set up comments and indentation, and font-lock with KEYWORDS."
  (setq-local comment-start "// "
              comment-start-skip "//+[ \t]*"
              font-lock-defaults (list keywords nil t)
              indent-line-function #'fgd-indent-line
              electric-indent-chars (append "[]{}" electric-indent-chars)
              syntax-propertize-function #'fgd--propertize
              tab-width fgd-indent-offset))

;;;; FGD

(defconst fgd--font-lock-keywords
  (let ((name "\\([[:alnum:]_][[:alnum:]_.-]*\\)")
        (tags "[ \t]*\\(?:\\[[^]\"\n]*\\]\\)?[ \t]*"))
    `(("[@#][[:alpha:]]+" . font-lock-keyword-face)
      ("\\_<\\(base\\|aliasof\\)[ \t]*(" (1 font-lock-builtin-face)
       ("\\=[ \t,]*\\([[:alnum:]_]+\\)" nil nil (1 font-lock-type-face)))
      (,(concat "^[ \t]*\\(input\\|output\\)[ \t]+" name tags "(\\([[:alnum:]_]*\\)")
       (1 font-lock-keyword-face) (2 font-lock-function-name-face) (3 font-lock-type-face))
      (,(concat "^[ \t]*" name tags "(\\*?\\([[:alpha:]][[:alnum:]_:/.&]*\\))")
       (1 font-lock-variable-name-face) (2 font-lock-type-face))
      (,(concat name tags "(") (1 font-lock-builtin-face))
      (,(concat "\\(?:^\\|[^=!<>]\\)=[ \t]*" name "[ \t]*\\(?:[:[]\\|//\\|$\\)")
       (1 font-lock-type-face))
      ("\\_<\\(?:readonly\\|report\\)\\_>" . font-lock-keyword-face)
      ("-?\\_<[0-9]+\\(?:\\.[0-9]+\\)?\\_>" . font-lock-constant-face))))

;;;###autoload
(define-derived-mode fgd-mode prog-mode "FGD"
  "Major mode for FGD entity definitions."
  (fgd--set-up 'fgd--font-lock-keywords))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.fgd\\'" . fgd-mode))

;;;; Maps

(defconst fgd--map-font-lock-keywords
  '(("^[ \t]*\\(\"[^\"\n]*\"\\)[ \t]*\"" (1 font-lock-variable-name-face t))
    ("^[ \t]*\"classname\"[ \t]*\\(\"[^\"\n]*\"\\)" (1 font-lock-type-face t))
    ("^[ \t]*\\([[:alpha:]_][[:alnum:]_]*\\)[ \t]*{?$" (1 font-lock-keyword-face))))

;;;###autoload
(define-derived-mode fgd-vmf-mode prog-mode "VMF"
  "Major mode for the maps of Source's Hammer."
  :syntax-table fgd-mode-syntax-table
  (fgd--set-up 'fgd--map-font-lock-keywords))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.vmf\\'" . fgd-vmf-mode))

;;;###autoload
(define-derived-mode fgd-quake-map-mode prog-mode "Quake map"
  "Major mode for Quake .map files."
  :syntax-table fgd-mode-syntax-table
  (fgd--set-up 'fgd--map-font-lock-keywords)
  (setq-local syntax-propertize-function
              (syntax-propertize-rules
               ("\\(\\\\+\\)\"[ \t]*$" (1 "."))
               ;; The name of a see-through material starts with a brace.
               (")[ \t]+\\({\\)[^ \t\n]" (1 "_")))))

;; Linkers and bundlers also write .map files, so the contents decide.  The
;; function is autoloaded whole, so that other files do not load this one.
;;;###autoload
(progn
  (defun fgd-quake-map-p ()
    "Return non-nil if the buffer, with point at its start, is a Quake map."
    (and buffer-file-name
         (string-suffix-p ".map" buffer-file-name t)
         (looking-at-p
          (rx (or (seq "// Game: " (* nonl) "\n// Format: ")
                  (seq (* (or (in " \t\n") (seq (or "//" ";") (* nonl) "\n")))
                       "{"
                       (* (or (in " \t\n") (seq (or "//" ";") (* nonl) "\n")))
                       ?\" (* (not (in "\"\n"))) ?\" (* blank) ?\"))))))
  (add-to-list 'magic-mode-alist '(fgd-quake-map-p . fgd-quake-map-mode)))

;;;; Language clients

(defconst fgd--language-ids
  '((fgd-mode . "fgd") (fgd-vmf-mode . "vmf") (fgd-quake-map-mode . "quake-map")))

(defun fgd--server-command (&rest _)
  "Return `fgd-server-command'."
  fgd-server-command)

(defvar eglot-server-programs)

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               (cons (mapcar (lambda (entry) (list (car entry) :language-id (cdr entry)))
                             fgd--language-ids)
                     #'fgd--server-command)))

(defvar lsp-language-id-configuration)
(declare-function lsp-register-client "ext:lsp-mode")
(declare-function lsp-stdio-connection "ext:lsp-mode")
(declare-function make-lsp-client "ext:lsp-mode")

(with-eval-after-load 'lsp-mode
  (dolist (entry fgd--language-ids)
    (add-to-list 'lsp-language-id-configuration entry))
  (lsp-register-client
   (make-lsp-client :server-id 'fgd-lsp
                    :major-modes (mapcar #'car fgd--language-ids)
                    :new-connection (lsp-stdio-connection #'fgd--server-command))))

(provide 'fgd-mode)
;;; fgd-mode.el ends here
